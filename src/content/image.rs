//! An uploaded picture is decoded and encoded afresh, so that nothing of the file but its pixels is kept.

use std::io::Cursor;

use image::codecs::jpeg::JpegEncoder;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};

use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};

use crate::domain::Problem;

pub const MOST_BYTES: usize = 32 << 20;
/// A phone's "50 megapixels" are a little more than 50 million.
pub const MOST_PIXELS: u64 = 52_000_000;
pub const USUAL_SIDE: u32 = 1_600;
pub const MAP_SIDE: u32 = 4_096;
const SMALL_SIDE: u32 = 720;

pub struct Prepared {
    pub media_type: &'static str,
    pub width: u32,
    pub height: u32,
    pub full: Vec<u8>,
    /// This is empty if the full picture is small enough.
    pub small: Vec<u8>,
}

/// The format is told from the bytes, and the size from the header, before any pixel is decoded.
pub fn prepare(bytes: &[u8], longest_side: u32) -> Result<Prepared, Problem> {
    if bytes.len() > MOST_BYTES {
        return Err(Problem::ImageTooLarge);
    }
    let reader =
        ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(|_| Problem::NotAnImage)?;
    let is_photo = matches!(reader.format(), Some(ImageFormat::Jpeg | ImageFormat::WebP));
    let mut decoder = reader.into_decoder().map_err(problem)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MOST_PIXELS {
        return Err(Problem::ImageTooLarge);
    }
    let (orientation, profile) = (decoder.orientation().ok(), decoder.icc_profile().ok().flatten());
    let decoded = DynamicImage::from_decoder(decoder).map_err(problem)?;
    let mut picture = shrunk(&decoded, longest_side).unwrap_or(decoded);
    picture = profile.and_then(|profile| in_srgb(&picture, &profile)).unwrap_or(picture);
    orientation.into_iter().for_each(|turn| picture.apply_orientation(turn));

    let format = if is_photo && !picture.color().has_alpha() { ImageFormat::Jpeg } else { ImageFormat::Png };
    Ok(Prepared {
        media_type: format.to_mime_type(),
        width: picture.width(),
        height: picture.height(),
        small: shrunk(&picture, SMALL_SIDE).map_or(Ok(Vec::new()), |small| encode(&small, format))?,
        full: encode(&picture, format)?,
    })
}

pub fn media_type(bytes: &[u8]) -> &'static str {
    image::guess_format(bytes).map_or("application/octet-stream", |format| format.to_mime_type())
}

/// Converts to sRGB, which browsers assume, since the profile is not kept. Returns `None` unless the profile is RGB.
fn in_srgb(picture: &DynamicImage, profile: &[u8]) -> Option<DynamicImage> {
    let from =
        ColorProfile::new_from_slice(profile).ok().filter(|from| from.color_space == DataColorSpace::Rgb)?;
    let transform = from
        .create_transform_8bit(
            Layout::Rgba,
            &ColorProfile::new_srgb(),
            Layout::Rgba,
            TransformOptions::default(),
        )
        .ok()?;
    let source = picture.to_rgba8();
    let mut converted = source.clone();
    transform.transform(&source, &mut converted).ok()?;
    let converted = DynamicImage::from(converted);
    Some(if picture.color().has_alpha() { converted } else { converted.into_rgb8().into() })
}

fn shrunk(picture: &DynamicImage, side: u32) -> Option<DynamicImage> {
    (picture.width().max(picture.height()) > side).then(|| picture.thumbnail(side, side))
}

fn encode(picture: &DynamicImage, format: ImageFormat) -> Result<Vec<u8>, Problem> {
    let mut bytes = Cursor::new(Vec::new());
    match format {
        ImageFormat::Jpeg => picture.write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, 85)),
        _ => picture.write_to(&mut bytes, format),
    }
    .map_err(problem)?;
    Ok(bytes.into_inner())
}

fn problem(error: image::ImageError) -> Problem {
    if matches!(error, image::ImageError::Limits(_)) { Problem::ImageTooLarge } else { Problem::NotAnImage }
}

#[cfg(test)]
mod tests {
    use image::codecs::png::PngEncoder;
    use image::{ExtendedColorType, ImageEncoder};

    use super::*;

    #[test]
    fn a_phones_wide_colours_are_converted_and_not_merely_relabelled() {
        let mut file = Vec::new();
        let mut encoder = PngEncoder::new(&mut file);
        encoder.set_icc_profile(ColorProfile::new_display_p3().encode().unwrap()).unwrap();
        // This pixel is sRGB's pure red, as Display P3 writes it.
        encoder.write_image(&[234, 51, 35], 1, 1, ExtendedColorType::Rgb8).unwrap();
        let shown = image::load_from_memory(&prepare(&file, USUAL_SIDE).unwrap().full)
            .unwrap()
            .into_rgb8()
            .into_raw();
        assert!(shown[0] > 252 && shown[1] < 8 && shown[2] < 8, "{shown:?}");
    }
}
