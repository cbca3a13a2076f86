## Classes

classes = Lớp học
class = Lớp
class-new = Lớp mới
class-name = Tên lớp
class-open = Mở lớp
class-work = Bài làm
class-pupil = Học sinh
class-pupils = Học sinh
class-members = Thành viên
class-manage = Giáo viên, thành viên và tên lớp
class-consent = Đồng ý cho xuất bản
class-with-consent = Đã được đồng ý
class-without-consent = Chưa được đồng ý
class-grid = Học sinh và bài tập của { $class }
class-to-mark = { $count } bài cần chấm
class-no-pupils = Chưa có học sinh
class-no-pupils-hint = Tạo tài khoản từ một danh sách tên. Ai đã có tài khoản có thể vào lớp bằng mã, ở mục Học sinh.
class-add-pupils = Thêm học sinh
class-add-pupils-to = Thêm học sinh vào { $class }
class-export-grid = Bảng theo dõi, dạng CSV
class-export-book = Bài đã nộp, dạng EPUB
class-piece-by = { $title }, của { $name }
classes-none = Tạo lớp đầu tiên của bạn
classes-none-hint = Dán tên học sinh, in thẻ đăng nhập rồi giao bài. Học sinh không cần địa chỉ email.
done-class-made = Đã tạo lớp.
forbidden-teacher = Chỉ giáo viên của lớp này mới làm được việc đó.
forbidden-pupil = Chỉ học sinh của lớp này mới làm được việc đó.
topic-classes = Bài tập và bài làm

## Rosters and cards

field-names = Tên học sinh
hint-names = Mỗi dòng một tên, hoặc các cột sao chép từ bảng tính.
field-guardian = Email người giám hộ
roster-lede = Mỗi tên sẽ thành một tài khoản học viên, không cần email.
roster-room = Bạn còn tạo được { $left } trong số { $limit } tài khoản.
roster-file = Hoặc một tệp CSV
roster-file-hint = Cần một cột tên. Cột tên đăng nhập và email người giám hộ cũng được đọc.
roster-none = Tạo lớp chưa có học sinh
roster-found = Số học sinh tìm thấy: { $count }
roster-correct = Chưa có gì được tạo. Bạn có thể sửa ở đây, hoặc xóa tên để bỏ qua. Email người giám hộ không bắt buộc, và chỉ nhận thư khi bạn yêu cầu.
roster-cell = { $field }, dòng { $number }
roster-known = Lớp đã có học sinh trùng tên. Đây sẽ là tài khoản thứ hai.
roster-guessed = Tệp được đọc theo bảng mã { $encoding }. Nếu chữ bị sai, hãy làm lại và chọn bảng mã.
roster-faults = Số dòng cần sửa trước: { $count }.
roster-check = Kiểm tra lại
roster-make = Tạo tài khoản
roster-again = Làm lại
file-problem-not-csv = Đây là tệp riêng của bảng tính. Hãy lưu thành CSV, hoặc sao chép rồi dán tên.
file-problem-no-names = Không tìm thấy tên nào. Hãy ghi mỗi dòng một tên, hoặc dùng cột “Họ và tên”.
error-too-many-accounts = Bạn chỉ còn tạo được { $left } trong số { $limit } tài khoản. Chưa có tài khoản nào được tạo.
cards = Thẻ đăng nhập
cards-print = In
cards-once = Hãy in ngay: mật khẩu chỉ hiện một lần. Nếu mất, bạn có thể đặt lại ở mục Học sinh.
card-address = Địa chỉ
card-note = Bạn sẽ tự chọn mật khẩu khi đăng nhập lần đầu.

## Passwords that someone else chose

password-reset = Đặt lại mật khẩu
password-reset-warning = { $name } sẽ bị đăng xuất ở mọi nơi, bị tắt đăng nhập hai bước và được thông báo. Việc này được ghi lại.
password-shown-once = Mật khẩu của { $username }, chỉ hiện một lần. Họ phải đổi khi đăng nhập.
new-password-title = Chọn mật khẩu của riêng bạn
new-password-lede = Mật khẩu được cấp chỉ dùng được cho đến khi bạn đổi.
new-password-submit = Lưu và tiếp tục
field-password_again = Nhập lại
problem-passwords-differ = Hai mật khẩu không khớp.
problem-same-password = Hãy chọn mật khẩu khác với mật khẩu được cấp.
forbidden-new-password-required = Hãy chọn mật khẩu của riêng bạn trước.
forbidden-not-made-here = Bạn chỉ đặt lại được tài khoản học viên được tạo cho lớp này.
notice-password_reset = { $actor } đã đặt lại mật khẩu của bạn.
account-no-email = Tài khoản này chưa có email. Một liên kết gửi đến địa chỉ mới sẽ xác nhận nó.

## Joining

field-join_code = Mã lớp
class-code = Mã vào lớp
class-code-hint = Dành cho người đã có tài khoản. Mã có hiệu lực bảy ngày.
class-code-make = Tạo mã
class-code-replace = Đổi mã
class-code-end = Hủy mã
class-code-until = Đến { $when }
class-join-by-code = Vào một lớp
class-join-by-code-hint = Giáo viên của lớp có mã.
class-join-title = Vào lớp { $class }?
class-taught-by = Giáo viên: { $names }.
class-join-effect = Cả lớp sẽ thấy tên bạn. Giáo viên biết bạn đã bắt đầu bài nào, và chỉ đọc được bài sau khi bạn nộp.
class-join = Vào lớp
problem-no-such-code = Không có lớp nào dùng mã này. Có thể mã đã hết hạn: hãy hỏi giáo viên.
done-class-joined = Bạn đã vào lớp.
done-code-made = Đã tạo mã. Mã cũ không còn dùng được.
done-code-ended = Mã không còn dùng được.
audit-action-guild-join_code = Đổi mã lớp

## Guardians

guardians = Sự đồng ý của người giám hộ
guardians-hint = Chỉ cần khi xuất bản, không cần khi nộp bài. Mỗi người giám hộ chưa trả lời sẽ nhận một liên kết qua email.
guardians-ask = Hỏi tất cả người giám hộ
guardian-of = Người giám hộ của { $name }
guardian-known = Đã có địa chỉ. Chỉ nhập nếu muốn thay.
consent-is-not_needed = Không cần
consent-is-no_guardian = Chưa có người giám hộ
consent-is-awaited = Chưa đồng ý
consent-is-given = Đã đồng ý
consent-is-withdrawn = Đã rút lại
problem-teachers-address = { $field }: giáo viên không thể đồng ý thay. Hãy nhập địa chỉ của chính người giám hộ.
state-no-guardians = Chưa có ai để gửi thư. Hãy nhập địa chỉ người giám hộ trước.
done-guardians-asked = Đã gửi thư cho mọi người giám hộ có địa chỉ.

## Assignments

assignment = Bài tập
assignments = Bài tập
assignments-none = Chưa có bài tập
assignments-none-hint = Bài giáo viên giao sẽ hiện ở đây.
assignment-new = Bài tập mới
assignment-edit = Sửa bài tập
assignment-set = Giao bài
assignment-due = Hạn nộp { $when }
assignment-for = Bài tập: { $title }
assignment-world = Thế giới chung
assignment-world-hint = Cả lớp có thể đọc và viết trong đó. Học sinh không thấy bản nháp của nhau.
assignment-no-world = Không có
assignment-same-world = Thế giới đã chọn
assignment-in-world = Bối cảnh: { $world }
assignment-delete-warning = Học sinh vẫn giữ bài, còn giáo viên sẽ không đọc được nữa.
field-brief = Đề bài
field-due_at = Hạn nộp
done-assignment-set = Đã giao bài và báo cho cả lớp.
done-assignment-deleted = Đã xóa bài tập.
notice-assignment_set = { $actor } đã giao bài tập, hoặc đổi hạn nộp.
audit-action-assignment-set = Giao hoặc sửa bài tập
audit-action-assignment-delete = Xóa bài tập

## Work

work-not_begun = Chưa bắt đầu
work-writing = Đang viết
work-overdue = Quá hạn
work-handed_in = Đã nộp
work-late = Nộp muộn
work-returned = Đã trả bài
work-yours = Bài của bạn
work-unseen = Giáo viên chỉ đọc được sau khi bạn nộp. Nộp bài không phải là xuất bản.
work-seen = Giáo viên đọc được bài, kể cả những gì bạn sửa từ bây giờ.
work-begin = Bắt đầu viết
work-continue = Viết tiếp
work-comments = Xem nhận xét
work-note = Lời phê của giáo viên
hand-in = Nộp bài
hand-in-again = Nộp lại
marking-begin = Bắt đầu chấm
marking-pile = Bài đã nộp
marking-place = Bài { $number } trong { $count } bài đã nộp
marking-previous = Bài trước: { $name }
marking-next = Bài sau: { $name }
marking-note = Lời phê
marking-return = Trả bài và chấm tiếp
diff-against-handed-in = Bản trả lần trước, hoặc bản đã nộp
done-handed-in = Đã nộp bài.
done-returned = Đã trả bài vừa chấm cho học sinh.
state-not-handed-in = Không có bài nộp nào đang chờ ở đây. Có thể đồng nghiệp đã trả bài.
state-handed-in-again = Học sinh đã nộp bản mới hơn. Hãy đọc bản đó trước khi trả bài.
state-other-work-handed-in = Bạn đã nộp bài khác cho bài tập này. Hãy sửa bài đó.
state-work-taken = Đây đã là bài làm cho một bài tập khác.
state-no-work-yet = Bạn chưa bắt đầu bài tập này.
notice-handed_in = { $actor } đã nộp “{ $item }”.
notice-returned = { $actor } đã trả bài “{ $item }”.
notice-work_seen_by = { $actor } nay quản lý một lớp của bạn và đọc được các bài bạn đã nộp ở đó.
audit-action-item-hand_in = Nộp bài
audit-action-item-return = Trả bài cho học sinh
work-not-publishing = Bước này dành cho việc xuất bản, bài tập không cần đến. Dù ở đây ghi gì, bạn vẫn nộp bài được.
