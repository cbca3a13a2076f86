## Set-up

purpose-title = Trang này dùng để làm gì?
purpose-lede = Câu trả lời sẽ điền sẵn các cài đặt. Bạn được xem hết trước khi lưu, và có thể đổi bất cứ lúc nào.
purpose-later = Để sau
purpose-choose = Chọn theo mục đích
purpose-press = Nhà xuất bản
purpose-school = Trường học
purpose-table = Nhóm chơi nhập vai
purpose-solo = Một tác giả
purpose-about-press = Ai cũng có thể viết, ban biên tập quyết định xuất bản. Câu chuyện đi qua ba bàn duyệt.
purpose-about-school = Giáo viên tự tạo lớp. Một nhân sự đọc mọi nội dung trước khi công khai.
purpose-about-table = Chủ trò và người chơi, đủ chỗ cho cả chiến dịch và không phải chờ ai duyệt.
purpose-about-solo = Thế giới và câu chuyện của riêng bạn, xuất bản khi bạn muốn.
purpose-limits = Mỗi người { $worlds } thế giới, { $stories } câu chuyện và { $characters } nhân vật riêng tư
purpose-offer = Đã điền sẵn cho “{ $purpose }”. Hãy sửa tùy ý; chưa có gì thay đổi cho đến khi bạn lưu.

## What is left to do

chores = Việc còn lại
chore-skip = Không cần
chore-purpose = Cho biết mục đích của trang
chore-mail = Thiết lập email
chore-policy = Viết chính sách nội dung
chore-staff = Bố trí người duyệt
chore-backup = Tạo bản sao lưu
chore-hint-purpose = Việc này chọn quy trình duyệt, hạn mức và cách đăng ký phù hợp.
chore-hint-mail = Đã có máy chủ email. Hãy gửi thử một thư cho chính bạn.
chore-hint-no-mail = Lời mời và thư đặt lại mật khẩu chưa đến được với ai. Hãy đặt LOREHALL_SMTP_URL, khởi động lại rồi gửi thử.
chore-hint-policy = Tác giả sẽ thấy chính sách này trước khi yêu cầu xuất bản.
chore-hint-staff = Các bàn sau chưa có ai, nên bài phải chờ quản trị viên: { $desks }.
chore-hint-backup = Trang này chưa từng được sao lưu.
chore-do-purpose = Chọn
chore-do-policy = Viết
chore-do-staff = Mời nhân sự
chore-do-backup = Đặt lịch

## Mail

mail-title = Email
mail-stuck = Số thư gửi lỗi: { $count }, ví dụ thư gửi { $recipient }. Thư cũ nhất: { $when }.
mail-test-send = Gửi thử cho tôi
mail-test-went = Máy chủ email đã nhận thư thử ({ $when }). Hãy xem hộp thư của bạn.
mail-test-filed = Thư thử đã được ghi vào thư mục đó ({ $when }).
mail-test-failed = Thư thử gửi lỗi ({ $when }).
mail-test-subject = Thư thử từ { $site }
mail-test = Email từ { $link } đã đến được với bạn.

## Backups

backups = Sao lưu
backups-hint = Các bản sao lưu nằm trong { $folder }, mỗi bản đều được kiểm tra bằng cách khôi phục thử. Hãy chép chúng sang máy khác.
field-backups = Sao lưu
backups-how-often = Tần suất
field-backups_kept = Số bản giữ lại
schedule-never = Không bao giờ
schedule-six_hourly = Sáu giờ một lần
schedule-daily = Hằng ngày
schedule-weekly = Hằng tuần
backups-schedule = { $schedule }, giữ { $count } bản
backups-unscheduled = Chưa đặt lịch
backup-last = Bản gần nhất: { $when }
backup-kilobytes = { $size } kB
backup-megabytes = { $size } MB
backup-checked = đã kiểm tra
backup-by-command = từ dòng lệnh
backup-failed = Sao lưu bị lỗi ({ $when }).
backup-under-way = Đang sao lưu…
backup-now = Sao lưu ngay

## Invitations

invitation-addresses = Các địa chỉ email
invitations-mailed = Số lời mời đang được gửi: { $count }. Các liên kết chỉ hiện lần này.
invitations-not-mailed = Số lời mời đã tạo: { $count }. Chưa có máy chủ email, nên bạn hãy tự gửi các liên kết này. Chúng chỉ hiện lần này.
invitation-has-account = Đã có tài khoản nên không được mời
problem-not-an-address = “{ $text }” không phải là địa chỉ email. Chưa ai được mời.

## Telemetry

telemetry-events = Sự kiện
telemetry-period = Khoảng thời gian
telemetry-month = 30 ngày
telemetry-year = 52 tuần
telemetry-chart = { $event }, theo thời gian
measured-publish-requested = Yêu cầu xuất bản
measured-publish-blocked = Bị dừng vì thế giới chưa công khai
measured-admin-review-approved = Được phê duyệt
measured-admin-review-rejected = Bị từ chối
measured-dependency-invalid-set = Bị chặn khi thế giới ngừng công khai
measured-dependency-invalid-cleared = Hết bị chặn
done-chore-skipped = Đã bỏ khỏi danh sách. Bạn vẫn có thể làm việc này bất cứ lúc nào.
telemetry-took = Thời gian quyết định: { $length }
telemetry-world = Thế giới: { $world }
jobs-title = Công việc nền
jobs-hint = Nguyên nhân được ghi trong nhật ký của máy chủ.
job-stuck = { $job }: đang bị kẹt
job-stuck-hint = Việc này bắt đầu lỗi { $when } và đang được thử lại. Các việc khác vẫn tiếp tục.
job-set-aside = { $job }: { $row } đang được để riêng
job-set-aside-hint = Mục này lỗi lần đầu { $when } và sẽ được thử lại. Số lần đã thử: { $count }. Phần còn lại vẫn tiếp tục.
job-releases = Ra mắt chương
job-followers = Báo cho người theo dõi
job-digests = Soạn email
job-mail = Gửi email
job-reviews = Duyệt tự động
job-scripts = Biên dịch kịch bản
job-backups = Sao lưu
job-reads = Đếm lượt đọc
job-rooms = Lưu phần các thẻ đã đóng để lại
job-trash = Dọn thùng rác cũ
job-abandoned = Dọn các lần nhập dở dang
job-indexing = Lập chỉ mục tìm kiếm
job-expiry = Xóa những gì đã hết hạn
job-pupils = Kiểm tra bút danh, chấp thuận và giáo viên của học viên
