"""The names of the days of the week, a language to a line, from Monday. A dash is no name."""

FULL = """
    monday tuesday wednesday thursday friday saturday sunday
    понедельник вторник среда четверг пятница суббота воскресенье
    понеділок вівторок середа четвер пятниця субота неділя
    панядзелак аўторак серада чацвер пятніца субота нядзеля
    понеделник вторник сряда четвъртък петък събота -
    понедељак уторак среда четвртак петак субота недеља
    дүйсенбі сейсенбі сәрсенбі бейсенбі жұма сенбі жексенбі
    дүйшөмбү шейшемби шаршемби бейшемби жума ишемби жекшемби
    dushanba seshanba chorshanba payshanba juma shanba yakshanba
    montag dienstag mittwoch donnerstag freitag samstag sonntag
    maandag dinsdag woensdag donderdag vrijdag zaterdag zondag
    måndag tisdag onsdag torsdag fredag lördag söndag
    lundi mardi mercredi jeudi vendredi samedi dimanche
    lunes martes miércoles jueves viernes sábado domingo
    lunedì martedì mercoledì giovedì venerdì sabato domenica
    segunda terça quarta quinta sexta sábado domingo
    luni marți miercuri joi vineri sâmbătă duminică
    poniedziałek wtorek środa czwartek piątek sobota niedziela
    pondělí úterý středa čtvrtek pátek sobota neděle
    pondelok utorok streda štvrtok piatok sobota nedeľa
    ponedjeljak utorak srijeda četvrtak petak subota nedjelja
    ponedeljak torek sreda četrtek petek sobota nedelja
    hétfő kedd szerda csütörtök péntek szombat vasárnap
    pazartesi salı çarşamba perşembe cuma cumartesi pazar
    senin selasa rabu kamis jumat sabtu minggu
    isnin selasa rabu khamis jumaat sabtu ahad
    thứhai thứba thứtư thứnăm thứsáu thứbảy chủnhật
    δευτέρα τρίτη τετάρτη πέμπτη παρασκευή σάββατο κυριακή
    الاثنين الثلاثاء الأربعاء الخميس الجمعة السبت الأحد
    星期一 星期二 星期三 星期四 星期五 星期六 星期日
    周一 周二 周三 周四 周五 周六 周日
    月曜日 火曜日 水曜日 木曜日 金曜日 土曜日 日曜日
    월요일 화요일 수요일 목요일 금요일 토요일 일요일
    dilluns dimarts dimecres dijous divendres dissabte diumenge
    astelehena asteartea asteazkena osteguna ostirala larunbata igandea
    mandag tirsdag onsdag torsdag fredag lørdag søndag
    maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai
    esmaspäev teisipäev kolmapäev neljapäev reede laupäev pühapäev
    pirmadienis antradienis trečiadienis ketvirtadienis penktadienis šeštadienis sekmadienis
    pirmdiena otrdiena trešdiena ceturtdiena piektdiena sestdiena svētdiena
    ponedeljak utorak sreda četvrtak petak subota nedelja
    понеделник вторник среда четврток петок сабота -
    ehënë emartë emërkurë eenjte epremte eshtunë ediel
    bazarertəsi çərşənbəaxşamı çərşənbə cüməaxşamı cümə şənbə bazar
    duşenbe sişenbe çarşenbe penşenbe - şenbe ýekşenbe
    душанбе сешанбе чоршанбе панҷшанбе ҷумъа шанбе якшанбе
    душанба сешанба чоршанба пайшанба жума шанба якшанба
    дүшәмбе сишәмбе чәршәмбе пәнҗешәмбе җомга шимбә якшәмбе
    даваа мягмар лхагва пүрэв баасан бямба ням
    երկուշաբթի երեքշաբթի չորեքշաբթի հինգշաբթի ուրբաթ շաբաթ կիրակի
    ორშაბათი სამშაბათი ოთხშაბათი ხუთშაბათი პარასკევი შაბათი კვირა
    שני שלישי רביעי חמישי שישי שבת ראשון
    دوشنبه سهشنبه چهارشنبه پنجشنبه جمعه شنبه یکشنبه
    پیر منگل بدھ جمعرات جمعہ ہفتہ اتوار
    सोमवार मंगलवार बुधवार गुरुवार शुक्रवार शनिवार रविवार
    সোমবার মঙ্গলবার বুধবার বৃহস্পতিবার শুক্রবার শনিবার রবিবার
    จันทร์ อังคาร พุธ พฤหัสบดี ศุกร์ เสาร์ อาทิตย์
    วันจันทร์ วันอังคาร วันพุธ วันพฤหัสบดี วันศุกร์ วันเสาร์ วันอาทิตย์
    jumatatu jumanne jumatano alhamisi ijumaa jumamosi jumapili
    lunes martes miyerkules huwebes biyernes sabado linggo
    週一 週二 週三 週四 週五 週六 週日
"""
# These are known wherever they stand.
SHORT = """
    mon tue wed thu fri sat sun
    mo tu we th fr sa su
    - tues weds thur - - -
    - - - thurs - - -
    пн вт ср чт пт сб вс
    пон втр срд чтв птн сбт нд
    пнд вто сре чет пят суб вск
    mo di mi do fr sa so
    lu ma mi ju vi - -
    lun mar mie jue vie sab dom
    - - mer jeu ven sam dim
    seg ter qua qui sex sab dom
    pon wt sr czw pt sob -
    pzt sal car per cum cmt -
    月 火 水 木 金 土 日
    월 화 수 목 금 토 일
"""
# These, like any other way to shorten a language's names, are known only by a whole column.
INITIALS = """
    m t w r f s u
    l m x j v s d
    l m i j v s d
    l m w j v s d
    l a m j v s d
    l k m j v s d
    一 二 三 四 五 六 日
    ב ג ד ה ו ש א
    hai ba tư năm sáu bảy cn
"""
