//! The ornaments stamped on books. Each is drawn around the origin of a 204 x 164 panel, and
//! inherits a foil stroke and no fill.

use std::f64::consts::TAU;

use super::cloth::Cloth;
use super::color::Color;
use super::random::SeededRandom;
use super::svg::{each, polar, polyline, tenth};

const DEVICE_KEY: i32 = 1;
const RAY_COUNT_KEY: i32 = 2;
const POSITION_KEY: i32 = 3;
const PLANET_SIZE_KEY: i32 = 4;

pub fn draw(random: SeededRandom, cloth: Cloth) -> String {
    use Device::{Doorway, Lattice, Orrery, Sprigs, Sunburst, Waves};
    match random.pick(DEVICE_KEY, [Sunburst, Waves, Doorway, Orrery, Sprigs, Lattice]) {
        Sunburst => sunburst(random, cloth),
        Waves => waves(random, cloth),
        Doorway => doorway(cloth),
        Orrery => orrery(random, cloth),
        Sprigs => each(-1..=1, |lean| sprig(cloth, lean)),
        Lattice => each(-3..=3, |row| each(-3..=3, |column| lozenge(cloth, row, column))),
    }
}

#[derive(Clone, Copy)]
enum Device {
    Sunburst,
    Waves,
    Doorway,
    Orrery,
    Sprigs,
    Lattice,
}

fn sunburst(random: SeededRandom, cloth: Cloth) -> String {
    let long_rays = random.pick(RAY_COUNT_KEY, [7, 8, 9, 10]);
    let rays = each(0..long_rays * 6, |ray| {
        let angle = f64::from(ray) * TAU / f64::from(long_rays) / 6.0;
        let reach = match ray % 6 {
            0 => 76.0,
            2 | 4 => 64.0,
            _ => 54.0,
        };
        let path = polyline([polar(34.0, angle), polar(reach, angle)]);
        format!(r#"<path d="{path}" stroke="{}"/>"#, cloth.alternating_ink(ray))
    });
    let tint = cloth.tint;
    format!(r#"{rays}<circle r="28"/><circle r="22" fill="{tint}" stroke="none"/>"#)
}

fn waves(random: SeededRandom, cloth: Cloth) -> String {
    let sun_x = tenth(random.roll(&[POSITION_KEY]) * 80.0 - 40.0);
    let sea = each(0..9, |row| each(-3..=3, |column| wave(cloth, row, column)));
    let tint = cloth.tint;
    format!(r#"<circle cx="{sun_x}" cy="-36" r="30" fill="{tint}" stroke="none"/>{sea}"#)
}

fn wave(Cloth { ground, foil, tint }: Cloth, row: i32, column: i32) -> String {
    let (x, y) = (column * 40 + row % 2 * 20, row * 11 + 4);
    each([(21, "fill", ground), (15, "stroke", tint), (9, "stroke", foil)], |(radius, paint, color)| {
        format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" {paint}="{color}"/>"#)
    })
}

fn doorway(cloth: Cloth) -> String {
    let arches = each(0..5, |depth| arch(cloth, depth, "none"));
    let door = arch(cloth, 5, &cloth.tint.to_string());
    let stairs = each(0..4, |step| stair(cloth.ground, step));
    [arches, door, star(cloth.foil, 0, 0, 2.2), stairs].concat()
}

fn arch(cloth: Cloth, depth: i32, fill: &str) -> String {
    let radius = 68 - depth * 9;
    let (width, ink) = (radius * 2, cloth.alternating_ink(depth));
    format!(
        r#"<path d="M-{radius} 82V-6a{radius} {radius} 0 0 1 {width} 0V82" stroke="{ink}" fill="{fill}"/>"#
    )
}

fn stair(fill: Color, step: i32) -> String {
    let (width, top) = (46 + step * 18, 56 + step * 7);
    let left = -width / 2;
    format!(r#"<path d="M{left} {top}h{width}v7h-{width}z" fill="{fill}"/>"#)
}

fn orrery(random: SeededRandom, cloth: Cloth) -> String {
    let Cloth { ground, foil, .. } = cloth;
    let orbits = each(1..=4, |index| orbit(random, cloth, index));
    let crescent = format!(
        r#"<circle r="19" fill="{foil}"/><circle cx="8" cy="-5" r="16" fill="{ground}" stroke="none"/>"#
    );
    let corners = [(-82, -62), (82, -62), (-82, 62), (82, 62)];
    let stars = each(corners, |(x, y)| star(foil, x, y, 1.2));
    [orbits, crescent, stars].concat()
}

fn orbit(random: SeededRandom, cloth: Cloth, index: i32) -> String {
    let Cloth { ground, foil, .. } = cloth;
    let (radius, ink) = (f64::from(18 + index * 14), cloth.alternating_ink(index));
    let (x, y) = polar(radius, random.roll(&[POSITION_KEY, index]) * TAU);
    let [x, y, size] = [x, y, 4.0 + random.roll(&[PLANET_SIZE_KEY, index]) * 3.0].map(tenth);
    format!(
        r#"<circle r="{radius}" stroke="{ink}"/><circle cx="{x}" cy="{y}" r="{size}" fill="{foil}" stroke="{ground}" stroke-width="3"/>"#
    )
}

/// `lean` is -1 for left, 0 for upright and 1 for right.
fn sprig(cloth: Cloth, lean: i32) -> String {
    let (angle, ink) = (lean * 31, cloth.alternating_ink(lean));
    let scale = if lean == 0 { 1.0 } else { 0.8 };
    let pairs = each(0..6, |pair| each([-48, 48], |tilt| leaf(ink, -56 - pair * 15, tilt)));
    let tip = leaf(ink, -134, 0);
    format!(
        r#"<g transform="translate(0 80) rotate({angle}) scale({scale})"><path d="M0 0V-138"/>{pairs}{tip}</g>"#
    )
}

fn leaf(fill: Color, y: i32, tilt: i32) -> String {
    format!(
        r#"<path transform="translate(0 {y}) rotate({tilt})" d="M0 0Q8-12 0-24-8-12 0 0" fill="{fill}" stroke="none"/>"#
    )
}

fn lozenge(Cloth { foil, tint, .. }: Cloth, row: i32, column: i32) -> String {
    let is_staggered = row % 2 != 0;
    let x = column * 34 + if is_staggered { 17 } else { 0 };
    let y = row * 27;
    let center = if is_staggered {
        format!(r#"<circle cx="{x}" cy="{y}" r="2.2" fill="{tint}" stroke="none"/>"#)
    } else {
        star(foil, x, y, 1.7)
    };
    let top = y - 27;
    format!(r#"<path d="M{x} {top}l17 27-17 27-17-27z" stroke="{tint}"/>{center}"#)
}

fn star(fill: Color, x: i32, y: i32, scale: f64) -> String {
    format!(
        r#"<path transform="translate({x} {y}) scale({scale})" d="M0-5Q.6-.6 5 0 .6.6 0 5-.6.6-5 0-.6-.6 0-5" fill="{fill}" stroke="none"/>"#
    )
}
