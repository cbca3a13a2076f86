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
        "Zoë Lee\t7B\tF\nBram O'Neil\t7B\tM",
        "Zoë Lee\tKim Lee\nBram O'Neil\tPat O'Neil",
        "Keresztnév;Vezetéknév;Osztály\nZoë;Lee;7\nBram;O'Neil;7",
        "Förnamn;Efternamn\nZoë;Lee\nBram;O'Neil",
        "Adı;Soyadı\nZoë;Lee\nBram;O'Neil",
        "Nom de famille,Prénom\nLee,Zoë\nO'Neil,Bram",
        "Nombre,Primer apellido,Segundo apellido\nZoë,Lee,\nBram,,O'Neil",
        "Nome,Sobrenome\nZoë,Lee\nBram,O'Neil",
        "First Name [Required],Last Name [Required],Password [Required]\nZoë,Lee,x\nBram,O'Neil,y",
        "Cognome,Nome,Indirizzo,Tema\nData,,,5 gen\nPunti,,,10\nLee,Zoë,z@example.org,8\nO'Neil,Bram,b@example.org,",
        "Student,ID,Essay\n,,Manual Posting\n    Points Possible,,10\nZoë Lee,1,8\nBram O'Neil,2,9\nTest Student,3,",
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

#[test]
fn a_guardians_address_is_found_among_names_and_other_addresses() {
    for text in [
        "Name,Parent Email Address\nOna,mara@example.org",
        "Name,Parent email\nOna,\"mara@example.org; ivo@example.org\"",
        "Name,Guardian\nOna,Mara Reed <mara@example.org>",
        "Name,Guardian,Guardian email\nOna,Mara Reed,mara@example.org",
        "Name,Parent 1 email,Parent 2 email\nOna,,mara@example.org",
    ] {
        let pupils = read(text.as_bytes(), Decoder::default()).unwrap().pupils;
        assert_eq!((&*pupils[0].name, &*pupils[0].guardian), ("Ona", "mara@example.org"), "{text}");
    }
}

#[test]
fn a_sheet_follows_the_columns_that_it_is_given() {
    let mut sheet =
        read_sheet(b"Voornaam;Tussenvoegsel;Achternaam;Password\nOna;van;Riet;hush", Decoder::default())
            .unwrap();
    assert_eq!(sheet.candidates()[0].0.pupil.name, "Ona van Riet");
    assert_eq!(sheet.rows, [["Ona", "van", "Riet"]]);
    sheet.columns = vec![Some(Column::Given), None, Some(Column::LeadingFamily)];
    assert_eq!(sheet.candidates()[0].0.pupil.name, "Riet Ona");
}

#[test]
fn a_first_name_is_found_wherever_it_is_written() {
    for (name, first) in [
        ("Ona van Riet", "Ona"),
        ("Lee, Zoë Ann", "Zoë"),
        ("MÜLLER Zoë", "Zoë"),
        ("AYU LESTARI", "AYU"),
        ("Nguyễn Văn An", "An"),
        ("Смирнова Анна Ивановна", "Анна"),
        ("王小明", "小明"),
        ("佐藤 さくら", "さくら"),
        ("김민준", "민준"),
        ("Teller", "Teller"),
        ("TJ Miller", "TJ"),
        ("Hoang Nguyen", "Hoang"),
        ("Zoe Smith, Jr.", "Zoe"),
    ] {
        assert_eq!(first_name(name), first);
    }
}

#[test]
fn a_column_of_first_names_is_believed() {
    let sheet = read_sheet("First name,Last name\n伟,王\nLe,Bon".as_bytes(), Decoder::default()).unwrap();
    assert_eq!(Vec::from_iter(sheet.pupils().unwrap().iter().map(Row::first_name)), ["伟", "Le"]);
    let sheet = read_sheet("Tên\nNguyễn Văn An".as_bytes(), Decoder::default()).unwrap();
    assert_eq!(sheet.pupils().unwrap()[0].first_name(), "An");
}
