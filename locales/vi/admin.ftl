admin-title = Quản trị
admin-dashboards = Các trang tổng quan
admin-people-count = { $count } tài khoản
admin-mail-unsent = { $count ->
        [0] Đã gửi hết email
       *[other] Email đang chờ gửi: { $count }
    }
admin-mail-to-folder = Chưa thiết lập máy chủ email, nên email được ghi vào thư mục outbox

## People

people-search = Tên, tên đăng nhập hoặc email
people-published = Mục công khai
people-joined = Ngày tham gia
people-suspended = Bị tạm khóa
people-suspend-hint = Tạm khóa: không thể đăng nhập hay dùng token
people-their-log = Hoạt động của người này
people-account = Vai trò và giới hạn
people-account-hint = Thay đổi có hiệu lực ngay từ thao tác tiếp theo của họ.
hint-limit-default = Để trống để dùng { $limit }

invite = Mời người mới
invitations = Lời mời
invitations-unused = Chưa dùng
invitation-explained = Mỗi liên kết tạo được một tài khoản và có hiệu lực hai tuần.
invitation-create = Tạo các lời mời
invitation-by-link = Qua liên kết
hint-invitation-email = Tối đa 200 địa chỉ, mỗi dòng một địa chỉ hoặc cách nhau bằng dấu phẩy. Mỗi người nhận một liên kết riêng. Để trống để lấy một liên kết tự gửi.
done-invitation-revoked = Đã thu hồi lời mời.

## Settings

settings-site = Trang web
settings-name = Tên trang web
hint-site-name = Hiển thị trên mọi trang và trong email. Để trống để dùng Lorehall.
field-sign_up = Đăng ký
sign-up-open = Mở cho mọi người
sign-up-invitation = Chỉ khi có lời mời
settings-tracks = Quy trình duyệt
settings-tracks-hint = Bài gửi bắt đầu theo quy trình nào thì giữ nguyên quy trình đó.
kinds-world = Thế giới
kinds-story = Câu chuyện
kinds-entity = Nhân vật và các thực thể khác
track-editorial = Biên tập: duyệt câu chuyện, định dạng và nội dung
track-single = Một bước: một quản trị viên nội dung quyết định
track-open = Mở: xuất bản ngay, không cần duyệt
settings-quotas-hint = Áp dụng cho mọi tài khoản không có giới hạn riêng. Hạ giới hạn chỉ ngăn việc thêm mới.

## Policy and reports

policy-title = Chính sách nội dung
policy-explained = Những gì được phép xuất bản ở đây. Tác giả sẽ thấy chính sách này trước khi yêu cầu xuất bản.
policy-none = Trang web này chưa có chính sách nội dung.
report-link = Báo cáo
report-title = Báo cáo “{ $item }”
report-lede = Ban biên tập sẽ đọc báo cáo này. Tác giả sẽ không biết ai đã gửi.
report-what = Có vấn đề gì?
report-submit = Gửi báo cáo
done-reported = Cảm ơn bạn. Ban biên tập sẽ xem xét.
reports-open = Chưa xử lý
reports-closed = Đã xử lý
reports-none = Không có báo cáo nào
reports-none-hint = Báo cáo của độc giả sẽ hiện ở đây.
hint-report-reason = Bắt buộc nếu gỡ. Chủ sở hữu sẽ thấy lý do này, nhưng không thấy báo cáo.
done-report-dismissed = Đã bỏ qua báo cáo.
ruling-upheld = Chấp nhận: đã gỡ
ruling-dismissed = Đã bỏ qua

## Records

audit-hint = Chọn một tên hoặc một mục để chỉ xem các dòng liên quan. Bản nháp không được nêu tên.
audit-when = Thời điểm
audit-action = Hành động
audit-about = Đối tượng
audit-detail = Chi tiết
audit-show = Hiển thị
audit-overrides-only = Chỉ các lần can thiệp
audit-override = Can thiệp
audit-no-account = Một người không có tài khoản
telemetry-event = Sự kiện
telemetry-hint = Dữ liệu này chỉ nằm trong cơ sở dữ liệu của chính trang web.

audit-action-item-create = Đã tạo
audit-action-item-open_version = Đã bắt đầu phiên bản mới
audit-action-item-change_world = Đã đổi thế giới hoặc mục chứa
audit-action-item-allow_forks = Đã bật/tắt quyền tạo bản phái sinh
audit-action-item-request_publish = Đã yêu cầu xuất bản
audit-action-item-publish = Đã xuất bản không qua duyệt
audit-action-item-withdraw = Đã rút lại
audit-action-item-unpublish = Đã ngừng xuất bản
audit-action-item-take_down = Đã gỡ
audit-action-item-lift_takedown = Đã bỏ lệnh gỡ
audit-action-item-restore = Đã khôi phục
audit-action-item-archive = Đã lưu trữ
audit-action-item-delete = Đã chuyển vào thùng rác
audit-action-item-recover = Đã lấy lại
audit-action-item-purge = Đã xóa hẳn bản nháp khỏi thùng rác
audit-action-item-open_draft = Đã mở bản nháp
audit-action-item-edit = Đã chỉnh sửa bản nháp
audit-action-item-resubmit = Đã gửi lại
audit-action-item-reopen = Đã mở lại thành bản nháp
audit-action-review-claim = Đã nhận duyệt
audit-action-review-release = Đã trả về hàng chờ
audit-action-review-take_over = Đã nhận duyệt thay
audit-action-review-approve_story = Đã duyệt câu chuyện
audit-action-review-decide_format = Đã chọn định dạng
audit-action-review-final_approve = Đã phê duyệt lần cuối
audit-action-review-publish = Đã xuất bản
audit-action-review-approve = Đã phê duyệt và xuất bản
audit-action-review-request_changes = Đã yêu cầu chỉnh sửa
audit-action-review-reject = Đã từ chối
audit-action-dependency-invalid-set = Bị chặn: thế giới không công khai
audit-action-dependency-invalid-cleared = Hết bị chặn: thế giới đã công khai
audit-action-ai_review-request = Đã yêu cầu duyệt tự động
audit-action-ai_review-delete = Đã xóa kết quả duyệt tự động
audit-action-report-uphold = Đã chấp nhận báo cáo
audit-action-report-dismiss = Đã bỏ qua báo cáo
audit-action-user-create = Đã tạo tài khoản
audit-action-user-update = Đã thay đổi tài khoản
audit-action-user-reset_password = Đã đổi mật khẩu
audit-action-user-change_email = Đã đổi địa chỉ email
audit-action-token-create = Đã tạo token cá nhân
audit-action-login-revoke = Đã thu hồi token hoặc phiên đăng nhập
audit-action-user-name_guardian = Đã chỉ định người giám hộ
audit-action-consent-give = Đã chấp thuận
audit-action-consent-withdraw = Đã rút lại chấp thuận
audit-action-invitation-create = Đã tạo lời mời
audit-action-invitation-revoke = Đã thu hồi lời mời
audit-action-settings-update = Đã thay đổi cài đặt
audit-action-policy-update = Đã thay chính sách nội dung
audit-action-item-close = Đã mở hoặc đóng với người ngoài
audit-action-access-grant = Đã cấp vai trò
audit-action-access-revoke = Đã thu hồi vai trò
audit-action-access-restrict = Đã hạn chế
audit-action-access-inherit = Đã chuyển sang kế thừa
audit-action-access-create_link = Đã tạo liên kết mời
audit-action-access-revoke_link = Đã thu hồi liên kết mời
audit-action-transfer-offer = Đã đề nghị chuyển quyền sở hữu
audit-action-transfer-cancel = Đã kết thúc đề nghị chuyển quyền sở hữu
audit-action-transfer-accept = Đã nhận quyền sở hữu
audit-action-guild-create = Đã lập hội
audit-action-guild-update = Đã thay đổi hội
audit-action-guild-delete = Đã xóa hội
audit-action-guild-invite = Đã mời vào hội
audit-action-guild-join = Đã tham gia hội
audit-action-guild-leave = Đã rời hội
audit-action-report-create = Bị độc giả báo cáo
audit-action-item-discard = Đã bỏ bản nháp
audit-action-review-assign = Đã giao việc
audit-action-pen_name-accept = Bút danh được chấp nhận
audit-action-pen_name-reset = Bút danh bị đặt lại
settings-twine = Trò chơi Twine
settings-twine-warning = Trò chơi Twine được giữ nguyên sẽ chạy mã của chính người viết. Nó không thể truy cập trang này hay internet, nhưng có thể cho độc giả thấy chữ và hình mà không người duyệt nào đã thấy.
settings-twine-allow = Tôi hiểu. Cho phép người viết giữ nguyên trò chơi Twine
state-policy-changed = Người khác vừa sửa chính sách, nên bản của bạn chưa được lưu. Bản của họ ở bên dưới. Lưu lần nữa sẽ thay thế bản đó.
consent-withdrawn-warning = Người giám hộ đã rút lại sự đồng ý. Chỉ ghi nhận lại nếu sau đó họ đã đồng ý lần nữa.
people-guardian-hint = Học viên không thể thay người giám hộ do bạn chỉ định. Người giám hộ cũ sẽ được báo, và chấp thuận qua liên kết của họ sẽ chấm dứt.
people-guardian-save = Lưu địa chỉ
