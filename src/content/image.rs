//! An uploaded picture is decoded and encoded afresh, so that nothing of the file but its pixels is kept.

use std::io::Cursor;

use image::codecs::jpeg::JpegEncoder;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};

use crate::domain::Problem;

pub const MOST_BYTES: usize = 15 << 20;
pub const MOST_PIXELS: u64 = 50_000_000;
pub const USUAL_SIDE: u32 = 1_600;
pub const MAP_SIDE: u32 = 4_096;
const SMALL_SIDE: u32 = 720;

pub struct Prepared {
    pub media_type: &'static str,
    pub width: u32,
    pub height: u32,
    pub full: Vec<u8>,
    /// Empty if the full one is small enough.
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
    let orientation = decoder.orientation().ok();
    let decoded = DynamicImage::from_decoder(decoder).map_err(problem)?;
    let mut picture = shrunk(&decoded, longest_side).unwrap_or(decoded);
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
