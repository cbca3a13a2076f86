login-title = Chào mừng bạn trở lại
login-lede = Đăng nhập để tiếp tục từ chỗ bạn đã dừng.
login-new-here = Bạn mới đến?
register-title = Bắt đầu viết
register-lede = Mọi thứ bạn viết đều riêng tư cho đến khi bạn yêu cầu xuất bản.
register-submit = Tạo tài khoản
register-have-account = Bạn đã có tài khoản?
setup-title = Thiết lập trang web
setup-lede = Tài khoản này sẽ là quản trị viên đầu tiên của trang web. Liên kết chỉ dùng được một lần.
hint-username = Dùng để đăng nhập. Gồm chữ cái không dấu, chữ số, dấu chấm, gạch nối và gạch dưới.
hint-pen-name = Tên độc giả thấy trên bìa của bạn. Tên mới chỉ hiện với họ sau khi được duyệt.
hint-email = Không bao giờ hiển thị với độc giả hay tác giả khác.
hint-password = Ít nhất { $min } ký tự.
register-learner = Tôi là học viên: cần người giám hộ chấp thuận trước khi xuất bản
done-signed-out = Bạn đã đăng xuất.

## One's own account

account-save-name = Lưu tên
done-account-name = Đã lưu bút danh của bạn.
account-notifications-hint = Bạn luôn được báo khi tác phẩm bị gỡ, khi quản trị viên can thiệp và khi tài khoản có thay đổi.
account-save-notifications = Lưu tùy chọn
done-account-notifications = Đã lưu tùy chọn của bạn.
channel-app = Trong ứng dụng
channel-mail = Qua email
topic-decisions = Quyết định của ban biên tập
topic-comments = Bình luận
topic-dependencies = Thay đổi ở thế giới chứa tác phẩm của bạn
account-email-hint = Hiện là { $email }. Bạn xác nhận thay đổi qua liên kết gửi đến địa chỉ mới.
account-save-email = Gửi liên kết
done-account-email = Liên kết đang được gửi đến địa chỉ mới. Email chỉ thay đổi khi bạn mở liên kết đó.
account-password-hint = Đổi mật khẩu sẽ đăng xuất bạn ở mọi nơi khác và thu hồi các token cá nhân của bạn.
account-save-password = Đổi mật khẩu
done-account-password = Đã đổi mật khẩu của bạn.

forgot-title = Bạn quên mật khẩu?
forgot-lede = Chúng tôi sẽ gửi liên kết qua email để bạn đặt mật khẩu mới.
forgot-submit = Gửi liên kết
done-reset-sent = Nếu khớp với một tài khoản có địa chỉ email, liên kết đang được gửi. Liên kết dùng được một lần, trong vòng một giờ. Học viên không có địa chỉ: hãy xin giáo viên thẻ mới.
reset-title = Đặt mật khẩu mới
done-reset = Đã đổi mật khẩu. Hãy đăng nhập bằng mật khẩu mới.
email-title = Xác nhận địa chỉ này
email-lede = Từ nay, email về tài khoản của bạn sẽ được gửi đến đây.
email-submit = Dùng địa chỉ này
done-email-changed = Đã đổi địa chỉ email của bạn.

## Guardians

consent-needed = Bạn cứ viết thỏa thích. Để xuất bản, bạn cần cha mẹ hoặc người giám hộ chấp thuận trước.
consent-asked = { $email } đã có liên kết để chấp thuận nhưng chưa dùng. Mỗi liên kết dùng được trong một tuần; bạn có thể gửi liên kết mới.
consent-given-on = Đã được chấp thuận vào ngày { $date }. Bạn có thể yêu cầu xuất bản.
account-save-guardian = Xin phép người giám hộ
done-account-guardian = Chúng tôi đã gửi email cho người giám hộ của bạn. Liên kết có hiệu lực một tuần.
consent-give = Chấp thuận cho xuất bản
consent-give-lede = Bạn được cho biết là cha mẹ hoặc người giám hộ của { $name }.
consent-give-effect = Nếu bạn đồng ý, { $name } có thể yêu cầu xuất bản tác phẩm trên trang web này. Bất kỳ ai trên internet cũng đọc được tác phẩm đã xuất bản, dưới bút danh của tác giả; địa chỉ email không bao giờ được hiển thị. Chúng tôi sẽ gửi email kèm liên kết để bạn rút lại chấp thuận bất cứ lúc nào.
consent-give-submit = Tôi chấp thuận
done-consent-give = Cảm ơn bạn. Chúng tôi đã gửi email kèm liên kết để bạn rút lại chấp thuận khi cần.
consent-withdraw = Rút lại chấp thuận của bạn
consent-withdraw-lede = Bạn đã chấp thuận cho { $name } xuất bản trên trang web này.
consent-withdraw-effect = Mọi thứ { $name } đã xuất bản hoặc tạo ra sẽ lập tức trở về riêng tư, cùng các phản hồi của em cho truyện của người khác; những gì đang duyệt sẽ được rút lại. Không có bài viết nào bị xóa.
consent-withdraw-submit = Rút lại chấp thuận
done-consent-withdraw = Bạn đã rút lại chấp thuận, và tác phẩm của học viên đã trở về riêng tư.
consent-on-paper = Ghi nhận sự chấp thuận bằng văn bản giấy của người giám hộ.
consent-record = Ghi nhận chấp thuận
consent-take-back = Rút lại…
consent-take-back-warning = Việc này ghi nhận rằng người giám hộ đã rút lại chấp thuận. Mọi tác phẩm và phản hồi của học viên sẽ bị gỡ, và bài gửi duyệt bị rút lại. Chỉ người giám hộ hoặc quản trị viên mới có thể chấp thuận lại.

## Notifications

notifications-empty = Chưa có gì
notifications-empty-hint = Quyết định của ban biên tập và tin về các thế giới của bạn sẽ hiện ở đây.
notifications-mark-read = Đánh dấu tất cả đã đọc
notifications-new = Mới
notice-unseen-item = một mục bạn không còn xem được
notice-someone = Ai đó
notice-published = “{ $item }” đã được xuất bản.
notice-advanced = “{ $item }” đã qua một vòng, và chuyển sang { $stage }.
notice-changes_requested = { $actor } đã yêu cầu chỉnh sửa “{ $item }”.
notice-rejected = { $actor } đã từ chối “{ $item }”.
notice-withdrawn = Một bài bạn phụ trách đã được rút lại: { $item }.
notice-taken_over = { $actor } đã nhận duyệt “{ $item }” thay bạn.
notice-taken_down = { $actor } đã gỡ “{ $item }”.
notice-archived = { $actor } đã đưa “{ $item }” vào lưu trữ.
notice-takedown_lifted = { $actor } đã bỏ lệnh gỡ “{ $item }”.
notice-deleted = { $actor } đã chuyển “{ $item }” vào thùng rác của bạn. Mục này sẽ ở đó cho đến khi bạn lấy lại.
notice-world_public = { toast-world-public } “{ $item }” vẫn đang chờ thế giới này.
notice-world_deleted = Thế giới của “{ $item }” đã bị xóa. Nội dung của bạn vẫn an toàn; hãy chọn cho nó một thế giới mới.
notice-dependency_lost = Độc giả tạm thời không mở được “{ $item }” vì thế giới của mục này không còn công khai.
notice-dependency_back = Độc giả lại mở được “{ $item }”: thế giới của mục này đã công khai.
notice-override_opened = Quản trị viên { $actor } đã mở bản nháp “{ $item }” của bạn.
notice-override_edited = Quản trị viên { $actor } đã chỉnh sửa bản nháp “{ $item }” của bạn.
notice-override_resubmitted = Quản trị viên { $actor } đã gửi duyệt lại “{ $item }”, đúng như bản bạn gửi lần cuối.
notice-override_reopened = Quản trị viên { $actor } đã mở lại “{ $item }” thành bản nháp.
notice-override_reviewed = Quản trị viên { $actor } đã chạy duyệt tự động cho bản nháp “{ $item }” của bạn.
notice-commented = { $actor } đã bình luận về “{ $item }”.
notice-consent_given = Sự chấp thuận của người giám hộ đã được ghi nhận. Bạn có thể yêu cầu xuất bản.
notice-consent_withdrawn = Sự chấp thuận của người giám hộ đã được rút lại, nên tác phẩm của bạn trở về riêng tư. Không có gì bị xóa.
notice-report_answered = Ban biên tập đã xem xét nội dung bạn báo cáo. Cảm ơn bạn.
notice-granted = { $actor } đã cấp cho bạn một vai trò trong “{ $item }”.
notice-revoked = { $actor } đã thu hồi một vai trò của bạn.
notice-guild_invited = { $actor } đã mời bạn vào một hội.
notice-guild_lost = { $actor } đã chấm dứt tư cách thành viên của bạn trong một hội.
notice-transfer_offered = { $actor } muốn chuyển quyền sở hữu tác phẩm cho bạn. Hãy trả lời trong thư viện của bạn.
notice-transfer_accepted = { $actor } đã nhận đề nghị của bạn và giờ là chủ sở hữu “{ $item }”.
notice-transfer_declined = { $actor } đã từ chối nhận “{ $item }”.
notice-account_changed = { $actor } đã thay đổi vai trò, giới hạn hoặc trạng thái tài khoản của bạn.

toast-world-public = Thế giới đã công khai — hãy yêu cầu xuất bản.
toast-was-waiting = { $others ->
        [0] { $item } vẫn đang chờ { $world }.
       *[other] { $item } vẫn đang chờ { $world }, và { $others } mục khác giờ cũng có thể gửi đi.
    }
topic-desk = Bài gửi đến bàn của bạn
consent-withdrawn = Đã rút lại sự đồng ý
notice-left_in_trash = “{ $item }” vẫn ở thùng rác khi thế giới của nó trở lại, vì hết slot. Nó được giữ đến khi bạn khôi phục.
notice-co_written_deleted = { $actor } đã chuyển “{ $item }”, mà bạn có tham gia viết, vào thùng rác. Chủ sở hữu có thể khôi phục.
notice-inherited = Chủ sở hữu của “{ $item }” đã xóa tài khoản. Bạn có tham gia viết, nên giờ nó là của bạn, ở chế độ riêng tư.
notice-learner_consent_withdrawn = Sự đồng ý cho { $actor } xuất bản đã bị rút lại, nên tác phẩm của em ấy trở lại riêng tư.
notice-guild_overseen = { $actor }, một tổ chức, giờ quản lý một hội của bạn. Họ thấy trạng thái các bài bạn gửi, nhưng không thấy bản nháp. Bạn có thể rời hội.
hint-pen-name-waiting = Độc giả vẫn thấy “{ $name }”, cho đến khi biên tập viên chấp nhận tên mới hoặc duyệt tác phẩm kế tiếp của bạn.
notice-pen_name_changed = Một người viết đã lấy bút danh “{ $actor }”. Nó đang chờ trong mục Bút danh.
notice-pen_name_accepted = { $actor } đã chấp nhận bút danh mới của bạn.
notice-pen_name_reset = { $actor } đã đặt lại bút danh của bạn.
field-notifications = Thông báo
notice-consent_undone = Chấp thuận của người giám hộ không còn được ghi nhận, nên không có gì của bạn còn công khai. Không có gì bị xóa.
notice-creator_lacks_consent = “{ $item }” không còn công khai hay đang duyệt: học viên tạo ra nó không có chấp thuận của người giám hộ.
consent-not-asked = Để xuất bản, bạn cần người giám hộ chấp thuận. Địa chỉ của họ là { $email }, và hiện không có yêu cầu nào chờ họ trả lời.
consent-undo = Hoàn tác…
consent-undo-confirm = Hoàn tác ghi nhận của tôi
consent-undo-warning = Dùng khi bạn ghi nhận nhầm. Học viên sẽ lại không có chấp thuận như trước, và những gì đã công khai từ đó sẽ trở về riêng tư.
done-consent-undone = Đã hoàn tác việc ghi nhận chấp thuận.
