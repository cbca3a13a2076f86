use super::{Locale, say};
use crate::content::image;
use crate::domain::{Damage, Error, Fault, FileProblem, FileProblemKind, Named, Outline, Problem};

impl Locale {
    /// Words an error for the API, where a field goes by its name.
    pub fn error(self, error: &Error) -> String {
        self.error_naming(error, error.field().unwrap_or_default())
    }

    /// Words an error for pages, where a field goes by its label.
    pub fn error_on_page(self, error: &Error) -> String {
        self.error_naming(error, &self.field_label(error.field().unwrap_or_default()))
    }

    /// Returns the label of a field of a form, the API or the audit log. `name#3` is that field in the third row.
    pub(crate) fn field_label(self, field: &str) -> String {
        if let Some((name, row)) = field.split_once('#') {
            return say!(self, "row-field", field = self.field_label(name), row = row);
        }
        let key = match field.strip_suffix("_limit") {
            Some(meter) => format!("meter-{meter}"),
            None => format!("field-{}", field.replace('.', "-")),
        };
        if self.has(&key) { say!(self, &key) } else { field.to_owned() }
    }

    pub fn fault(self, fault: &Fault) -> String {
        let message = say!(self, &format!("fault-{}", fault.kind.name()));
        let message = format!("{message} {}", fault.detail).trim_end().to_owned();
        fault.line.map_or(message.clone(), |line| {
            say!(self, "fault-at-line", line = line.to_string(), message = message)
        })
    }

    pub fn reach(self, (title, reached, count): &(String, usize, usize)) -> String {
        say!(self, "import-reach", title = title, reached = *reached, count = *count)
    }

    pub fn file_problem(self, problem: &FileProblem) -> String {
        let message = match Damage::parse(&problem.detail)
            .filter(|_| problem.kind == FileProblemKind::Damaged)
        {
            Some(damage) => say!(self, &format!("damage-{}", damage.name())),
            None => say!(self, &format!("file-problem-{}", problem.kind.name()), detail = &problem.detail),
        };
        if problem.place.is_empty() { message } else { format!("{}: {message}", problem.place) }
    }

    fn error_naming(self, error: &Error, field: &str) -> String {
        match error {
            Error::Invalid { problem, .. } => self.problem(field, problem),
            Error::WrongState(state) => say!(self, &format!("state-{}", state.name())),
            Error::Stale { what, by } => {
                say!(
                    self,
                    &format!("stale-{}", what.name()),
                    name = by.clone().unwrap_or_else(|| say!(self, "notice-someone"))
                )
            }
            Error::ChangedSince { fields, by } => say!(
                self,
                "stale-field",
                field = Vec::from_iter(fields.iter().map(|field| self.field_label(field))).join("”, “"),
                name = by.clone().unwrap_or_else(|| say!(self, "notice-someone"))
            ),
            Error::NotAllowed(reason) => say!(self, &format!("forbidden-{}", reason.name())),
            Error::NotReady(lack) => say!(self, &format!("not-ready-{}", lack.name())),
            Error::Script(fault) => self.fault(fault),
            Error::File(problem) => self.file_problem(problem),
            Error::QuotaExceeded { meter, limit } => {
                say!(self, &format!("quota-{}", meter.name()), limit = limit)
            }
            Error::WorldNotPublic { step, item, world: Some(world) } => {
                say!(self, &format!("gate-{}", step.name()), item = item, world = world)
            }
            Error::WorldNotPublic { step, item, world: None } => {
                say!(self, &format!("gate-{}-unnamed", step.name()), item = item)
            }
            Error::EditConflict { current_revision } => {
                say!(self, "error-conflict", revision = current_revision.to_string())
            }
            Error::RateLimited { retry_after_secs } => {
                say!(self, "error-rate-limited", minutes = (retry_after_secs + 59) / 60)
            }
            Error::TooManyAccounts { limit, left } => {
                say!(self, "error-too-many-accounts", limit = limit, left = left)
            }
            Error::WorldFull => say!(self, "error-world-full", limit = Outline::MAX_ENTITIES_A_WORLD),
            Error::StorageFull { megabytes } => say!(self, "error-storage-full", megabytes = megabytes),
            Error::NotAuthenticated => say!(self, "error-not-authenticated"),
            Error::BadCredentials => say!(self, "error-bad-credentials"),
            Error::NotAuthor => say!(self, "error-not-author"),
            Error::ConsentRequired => say!(self, "error-consent-required"),
            Error::NotFound => say!(self, "error-not-found"),
            Error::TooLarge => say!(self, "error-too-large"),
            Error::CodeNeeded => say!(self, "error-code-needed"),
            Error::BadCode => say!(self, "error-bad-code"),
            Error::DatabaseDown => say!(self, "error-database-down"),
            Error::DiskFull => say!(self, "error-disk-full"),
            Error::Internal => say!(self, "error-internal"),
        }
    }

    fn problem(self, field: &str, problem: &Problem) -> String {
        match problem {
            Problem::Required => say!(self, "problem-required", field = field),
            Problem::TooShort(min) => say!(self, "problem-too-short", field = field, min = min),
            Problem::TooLong(max) => say!(self, "problem-too-long", field = field, max = max),
            Problem::TooMany(max) => say!(self, "problem-too-many", field = field, max = max),
            Problem::OneOf(choices) => say!(self, "problem-one-of", field = field, choices = choices),
            Problem::NoSuchCode => say!(self, "problem-no-such-code"),
            Problem::PasswordsDiffer => say!(self, "problem-passwords-differ"),
            Problem::SamePassword => say!(self, "problem-same-password"),
            Problem::NotAnAddress(text) => say!(self, "problem-not-an-address", text = text.as_str()),
            Problem::NotADomain => say!(self, "problem-not-a-domain", field = field),
            Problem::TeachersAddress => say!(self, "problem-teachers-address", field = field),
            Problem::NotATime => say!(self, "problem-not-a-time", field = field),
            Problem::NeedsATime => say!(self, "problem-needs-a-time", field = field),
            Problem::InThePast => say!(self, "problem-in-the-past", field = field),
            Problem::NotANumber => say!(self, "problem-not-a-number", field = field),
            Problem::OutOfRange(min, max) => {
                say!(self, "problem-out-of-range", field = field, min = min, max = max)
            }
            Problem::NotAnyNumber => say!(self, "problem-not-any-number", field = field),
            Problem::NoCalendar => say!(self, "problem-no-calendar", field = field),
            Problem::NotADate { example, months } => {
                say!(self, "problem-not-a-date", field = field, example = example, months = months)
            }
            Problem::NoSuchDay { month, year, days } => say!(
                self,
                "problem-no-such-day",
                field = field,
                month = month,
                year = year.to_string(),
                days = i64::from(*days)
            ),
            Problem::EndsFirst => say!(self, "problem-ends-first", field = field),
            Problem::BadLeapRule => say!(self, "problem-bad-leap-rule", field = field),
            Problem::Repeated(name) => say!(self, "problem-repeated", field = field, name = name),
            Problem::NoRole => say!(self, "problem-no-role", field = field),
            Problem::BadUsername => say!(self, "problem-bad-username", field = field),
            Problem::BadEmail => say!(self, "problem-bad-email", field = field),
            Problem::BadCursor => say!(self, "problem-bad-cursor", field = field),
            Problem::BadLanguage => say!(self, "problem-bad-language", field = field),
            Problem::Taken => say!(self, "problem-taken", field = field),
            Problem::InsideItself => say!(self, "problem-inside-itself", field = field),
            Problem::TooDeep(max) => say!(self, "problem-too-deep", field = field, max = max),
            Problem::IsHome => say!(self, "problem-is-home", field = field),
            Problem::Unknown(name) => say!(self, "problem-unknown", field = field, name = name),
            Problem::NoAccessor => say!(self, "problem-no-accessor", field = field),
            Problem::NotAtDesk => say!(self, "problem-not-at-desk", field = field),
            Problem::CannotOwn => say!(self, "problem-cannot-own", field = field),
            Problem::WrongPassword => say!(self, "problem-wrong-password", field = field),
            Problem::CommonPassword => say!(self, "problem-common-password", field = field),
            Problem::WrongCode => say!(self, "problem-wrong-code", field = field),
            Problem::OwnAddress => say!(self, "problem-own-address", field = field),
            Problem::NotInText => say!(self, "problem-not-in-text", field = field),
            Problem::NotAWorld => say!(self, "problem-not-a-world", field = field),
            Problem::NotAnEntity => say!(self, "problem-not-an-entity", field = field),
            Problem::NotAnImage => say!(self, "problem-not-an-image", field = field),
            Problem::ImageTooLarge => say!(
                self,
                "problem-image-too-large",
                field = field,
                megabytes = image::MOST_BYTES >> 20,
                megapixels = image::MOST_PIXELS / 1_000_000
            ),
            Problem::NoSuchImage => say!(self, "problem-no-such-image", field = field),
            Problem::CutOff => say!(self, "invalid-cut-off"),
            Problem::Unchangeable => say!(self, "problem-unchangeable", field = field),
            Problem::Unsupported => say!(self, "problem-unsupported", field = field),
            Problem::Contradicts(other) => say!(self, "problem-contradicts", field = field, other = *other),
            Problem::Malformed(detail) => say!(self, "problem-malformed", field = field, detail = detail),
        }
    }
}

/// The command line and the logs give an error in English.
impl From<Error> for anyhow::Error {
    fn from(error: Error) -> Self {
        anyhow::anyhow!(Locale::default().error(&error))
    }
}
