import pytest

from storage.code_pages import guess_code_page
from tests.storage.formats.sheets.books import HEADER, as_csv, doubts, load_of, said


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("Wiśniewska;Łukasz Dąbrowa;Ćwiczenia;Język;Wykład", "cp1250"),
        ("Wiśniewska;Łukasz Dąbrowa;Ćwiczenia;Język;Wykład;Środa", "iso8859-2"),
        ("Dvořák;Přednáška;Cvičení;Němec;Šťastný", "cp1250"),
        ("Kovač;Perić;Vježbe;Đurić", "cp1250"),
        ("Előadás;Szűcs;Kovács;Győri", "cp1250"),
        ("Yılmaz;Şahin;Öğretim;Çağlar;İktisat", "cp1254"),
        ("Bērziņš;Kalniņa;Ķīmija;Jānis", "cp1257"),
        ("Žukauskienė;Kęstutis;Grupė;Jūratė", "cp1257"),
        ("Оқытушы;Дәріс;Пән;Нұрлан;Әлия", "kz1048"),
        ("Оқытушы;Дәріс;Пән;Нұрлан;Әлия", "ptcp154"),
    ],
)
def test_another_code_page_is_the_likeliest(text, page):
    data = text.encode(page)
    assert data.decode(guess_code_page(data).pages[0]) == text


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("Müller;Größe;Übung", "cp1252"),
        ("Lefèvre;François;Mathématiques", "cp1252"),
        ("Muñoz;García;Álgebra", "cp1252"),
        ("João;Gonçalves;Programação", "cp1252"),
        ("Історія України;Євген;Ґудзь", "cp1251"),
        ("Физика;Cидоров;Ёлкин №1", "cp1251"),
        ("ФИЗИКА;ОРЛОВА", "cp1251"),
        ("физика;орлова", "koi8-r"),
    ],
)
def test_cyrillic_and_western_text_raises_no_question(text, page):
    assert guess_code_page(text.encode(page)).pages == (page,)


def test_where_it_is_not_clear_the_words_are_shown_each_way():
    data = as_csv(f"{HEADER}\nA|Lec|G|Dvořák|32|16", encoding="cp1250")
    load = load_of(data)
    assert doubts(load) == ["encoding"]
    first, *others = (one.text for one in load.report.questions.doubts[0].answers)
    assert first == "Central European (Dvořák)"
    assert "Western (Dvoøák)" in others
    assert load_of(data, yes=True).problem.teachers[1].name == "Dvořák"
    chosen = load_of(data, answers={"encoding": "cp1252"})
    assert (chosen.is_settled, chosen.problem.teachers[1].name) == (True, "Dvoøák")


@pytest.mark.parametrize(("name", "page"), [("高等数学与线性代数", "gbk"), ("経済学ゼミ", "cp932")])
def test_text_that_fits_no_alphabet_is_a_question(name, page):
    data = as_csv(f"{HEADER}\n{name}|Lec|G|T|32|16", encoding=page)
    assert doubts(load_of(data)) == ["encoding"]
    assert load_of(data, answers={"encoding": page}).problem.lessons[1].subject == name


def test_western_text_that_may_be_another_comes_in_with_a_warning():
    load = load_of(as_csv(f"{HEADER}\nA|Lec|G|Lefêvre|32|16", encoding="cp1252"))
    assert load.is_settled
    assert "read as Western (Lefêvre). It may also be Central European (Lefęvre)" in said(load)


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("课程名称,星期,教师\n高等数学,一,张伟", "gbk"),
        ("科目名,曜日,教室\nはじめての地図学,月,第一講義室", "cp932"),
        ("과목명,요일,강의실\n지도학 개론,월,본관", "cp949"),
        ("課程名稱,星期,教師\n高等數學,一,張偉", "cp950"),
    ],
)
def test_a_page_of_two_bytes_to_a_letter_is_offered_first(text, page):
    guess = guess_code_page(text.encode(page))
    assert (guess.pages[0], guess.usual) == (page, False)
