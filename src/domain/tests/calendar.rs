use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::domain::{Calendar, Month, Problem};

fn gregorian() -> Calendar {
    let months = [
        "January",
        "February",
        "March",
        "April",
        "May",
        "June",
        "July",
        "August",
        "September",
        "October",
        "November",
        "December",
    ];
    Calendar::gregorian(
        months.map(str::to_owned),
        ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"].map(str::to_owned).into(),
    )
}

#[test]
fn a_gregorian_definition_agrees_with_jiff() {
    let config = ProptestConfig {
        cases: 5_000,
        rng_seed: RngSeed::Fixed(16),
        failure_persistence: None,
        ..Default::default()
    };
    let years = prop_oneof![-9999..=9999_i16, (-99..=99_i16).prop_map(|century| century * 100)];
    let outcome = TestRunner::new(config).run(&(years, 1..=12_i8, 0..=32_i8), |(year, month, day)| {
        let (calendar, index) = (gregorian(), month as usize - 1);
        let read = calendar.read(&format!("{day} {} {year}", calendar.months[index].name));
        prop_assert_eq!(read.is_ok(), jiff::civil::Date::new(year, month, day).is_ok());
        let first = jiff::civil::date(year, month, 1);
        prop_assert_eq!(calendar.days_in(year.into(), index), first.days_in_month() as u32);
        prop_assert_eq!(
            calendar.weekday(year.into(), index),
            first.weekday().to_monday_zero_offset() as usize
        );
        if let Ok(date) = read {
            prop_assert_eq!(calendar.read(&date.to_string()), Ok(date));
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn each_year_begins_where_the_last_ended_whatever_the_rule() {
    let months = vec![Month { name: "Only".to_owned(), days: 10, leap_days: 3, ..Month::default() }];
    let calendar = Calendar { months, leap_rule: "!6, 4, 3, !5, 7".to_owned(), ..gregorian() };
    for year in (-500..500).chain([i64::MIN, i64::MAX - 1]) {
        assert_eq!(
            (calendar.weekday(year, 0) + calendar.days_in(year, 0) as usize) % 7,
            calendar.weekday(year + 1, 0),
            "{year}"
        );
    }
}

#[test]
fn a_date_is_read_as_people_write_it() {
    let calendar = gregorian();
    for typed in ["3 march 412", "March 3rd, 412", "Tue, the 3rd of March, year 412", "412-03-03"] {
        assert_eq!(calendar.read(typed).unwrap().to_string(), "3 March 412");
    }
    for typed in ["3 Marchember 412", "3 March", "3 March 412 BC", "412-13-1"] {
        assert!(matches!(calendar.read(typed), Err(Problem::NotADate { .. })), "{typed}");
    }
    let numbered =
        Calendar::gregorian(std::array::from_fn(|index| format!("Tháng {}", index + 1)), Vec::new());
    assert_eq!(numbered.read("ngày 1 tháng 12 năm 5").unwrap().to_string(), "1 Tháng 12 5");
}
