use encoding_rs::{Encoding, GBK, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use super::*;

fn names(bytes: impl AsRef<[u8]>) -> Vec<String> {
    read(bytes.as_ref(), Decoder::default()).unwrap().pupils.into_iter().map(|pupil| pupil.name).collect()
}

#[test]
fn every_layout_gives_the_same_names() {
    for text in [
        "Zoë Lee\nBram O'Neil",
        "\n1. Zoë Lee\n\n2) Bram  O'Neil \n",
        "- Zoë Lee\r\n• Bram O'Neil",
        "Zoë Lee, Bram O'Neil",
        "1\tZoë\tLee\tzoe@example.org\n2\tBram\tO'Neil",
        "Zoë Lee,,\nBram O'Neil,,",
        "Name\nZoë Lee\nBram O'Neil\nTotal: 2",
        "S2024001,Zoë,Lee,7B\nS2024002,Bram,O'Neil,7B",
        "Student ID,Student Last,Student First Middle,Parent name\n1,Lee,Zoë,Kim\n2,O'Neil,Bram,Pat",
        "\u{feff}name\nZoe\u{308} Lee\nBram O'Neil\n",
        "sep=;\r\nNo;NAME;Class\r\n1;Zoë Lee;7B\r\n;;\r\n2;Bram O'Neil;7B\r\n",
        "\"Class 7B, autumn\",,\nName:,Ms Reed,\n,,\n, Name ,Notes\n,Zoë Lee,\"two\nlines\"\n, Name ,Notes\n,Bram O'Neil\n",
        "Last Name\tFirst name\nLee\tZoë\nO'Neil\tBram",
        "Name;Vorname\rLee;Zoë\rO'Neil;Bram",
        "First,Last,Name\nZ,L,Zoë Lee\nB,O,Bram O'Neil",
        "Student,Name\n101,Zoë Lee\n102,Bram O'Neil",
        "STT|Họ|Tên\n1|Zoë|Lee\n2|Bram|O'Neil",
    ] {
        assert_eq!(names(text), ["Zoë Lee", "Bram O'Neil"], "{text:?}");
    }
    for text in [
        "Name\nLee, Zoë\nHo, Bram",
        "name\n\"Lee, Zoë\"\n\"Ho, Bram\"",
        "Lee, Zoë\nHo, Bram",
        "Name;Age\nLee, Zoë;9\nHo, Bram;9",
    ] {
        assert_eq!(names(text), ["Lee, Zoë", "Ho, Bram"], "{text:?}");
    }
}

#[test]
fn usernames_and_guardians_come_from_their_own_columns() {
    let roster = read(
        b"Email,User Name,Full name,Guardian's email\nown@example.org,zl,Zoe Lee,mum@example.org",
        Decoder::default(),
    );
    let [name, username, guardian] = ["Zoe Lee", "zl", "mum@example.org"].map(str::to_owned);
    assert_eq!(roster.unwrap().pupils, [Pupil { name, username, guardian }]);
    assert_eq!(names("username\nzl"), [""]);
}

#[test]
fn every_code_page_gives_the_same_names() {
    let cases: [(&'static Encoding, &str); 9] = [
        (WINDOWS_1252, "José Muñoz\nZoë Müller\nSiobhán O’Neil"),
        (WINDOWS_1252, "Tom Hill\nRenée Fox"),
        (WINDOWS_1252, "Søren Åberg\nBjörn Lind"),
        (MACINTOSH, "José Muñoz\nZoë Müller"),
        (MACINTOSH, "Tom Hill\rBjörn Lind"),
        (WINDOWS_1250, "Łukasz Wiśniewski\nMałgorzata Dąbrowska"),
        (WINDOWS_1251, "Анна Смирнова\nИван Кузнецов"),
        (SHIFT_JIS, "佐藤 さくら\n鈴木 ひろし"),
        (GBK, "王小明\n李华\n张伟\n刘洋"),
    ];
    for (encoding, text) in cases {
        assert_eq!(
            names(encoding.encode(text).0),
            Vec::from_iter(text.split(['\n', '\r'])),
            "{}",
            encoding.name()
        );
    }
    assert_eq!(names(b"name\r\nJos\x82 Mu\xa4oz\r\nZo\x89 M\x81ller"), ["José Muñoz", "Zoë Müller"]);
    let unicode_text: Vec<_> =
        "\u{feff}Name\tAge\r\nNguyễn An\t9".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(names(unicode_text), ["Nguyễn An"]);
}

#[test]
fn what_is_no_list_is_refused_by_name() {
    for (bytes, kind) in [
        (&b"PK\x03\x04"[..], FileProblemKind::NotCsv),
        (b"name,username\n,\n", FileProblemKind::NoNames),
        (b"", FileProblemKind::NoNames),
    ] {
        assert_eq!(read(bytes, Decoder::default()).unwrap_err().kind, kind);
    }
}
