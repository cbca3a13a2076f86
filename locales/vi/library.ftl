library-shelves = Kệ sách
shelf-mine = Của tôi
shelf-shared = Được chia sẻ với tôi
shelf-trash = Thùng rác
standing-draft = Bản nháp
standing-in-review = Đang duyệt
standing-changes = Cần chỉnh sửa
standing-public = Công khai
standing-unpublished = Đã ngừng xuất bản
standing-taken-down = Đã bị gỡ
standing-rejected = Bị từ chối
library-updated = Cập nhật
library-empty = Bắt đầu với một thế giới
library-empty-hint = Câu chuyện và nhân vật nào cũng có một thế giới làm nhà. Hãy tạo thế giới của riêng bạn, hoặc viết trong một thế giới ở danh mục.
library-begin = Tạo thế giới
library-none = Bạn chưa có tác phẩm riêng
library-with-editors = Đang ở ban biên tập: { $stage }
library-reason = { $name }: { $reason }
library-next-version = Đang soạn phiên bản { $version }; độc giả đang đọc phiên bản { $live }
library-shared = { $name } · Bạn: { $role }
shared-empty = Chưa có gì được chia sẻ với bạn
shared-empty-hint = Những mục bạn được người khác hoặc hội của mình cấp vai trò sẽ hiện ở đây.
library-keep-writing = Viết tiếp
library-read-notes = Đọc góp ý
library-see-reason = Xem lý do
library-choose-world = Chọn thế giới

trash-explained = Những gì bạn xóa sẽ ở đây 30 ngày. Sau đó bản nháp bị xóa hẳn; các phiên bản từng xuất bản vẫn được giữ lại.
trash-empty = Thùng rác trống
trash-empty-hint = Những gì bạn xóa sẽ được giữ ở đây 30 ngày.
trash-kept = Do người khác xóa; được giữ đến khi bạn lấy lại
trash-purged = Chỉ còn giữ các phiên bản từng xuất bản
trash-goes = Xóa hẳn sau { $days } ngày
trash-drafts-go = Bản nháp sẽ bị xóa hẳn sau { $days } ngày

## Quotas

quotas = Hạn mức
meter-private_worlds = Thế giới riêng tư
meter-private_stories = Câu chuyện riêng tư
meter-private_npcs = Nhân vật riêng tư
meter-public_worlds = Thế giới công khai
meter-public_stories = Câu chuyện công khai
meter-public_npcs = Nhân vật công khai
slots-used = Đã dùng { $used }/{ $limit }
slots-unlimited = Không giới hạn
slots-left = { $count ->
        [0] Còn 0 slot
       *[other] Còn { $count } slot
    }
slots-reserved = { $count } slot giữ cho bài đang duyệt

## Actions: the control, the question, what it does, and what was done

more-actions = Thao tác khác cho { $item }
action-view = Xem
action-edit = Chỉnh sửa
action-request_publish = Yêu cầu xuất bản
done-requested = Đã gửi đến ban biên tập. Bạn sẽ được báo khi có quyết định.
done-published = Đã xuất bản.
done-saved = Đã lưu bản nháp.

action-withdraw = Rút lại
confirm-withdraw = Rút lại “{ $item }”?
confirm-withdraw-effect = Mục này sẽ trở lại thành bản nháp để bạn chỉnh sửa, và mất chỗ trong hàng chờ của ban biên tập.
done-withdraw = Đã rút lại. Mục này lại là bản nháp.

action-unpublish = Ngừng xuất bản
confirm-unpublish = Ngừng xuất bản “{ $item }”?
confirm-unpublish-effect = Mục này sẽ trở về riêng tư, và phiên bản đang duyệt (nếu có) sẽ được rút lại. Không có gì bị mất: bạn có thể khôi phục mà không cần duyệt lại.
done-unpublish = Đã ngừng xuất bản. Bạn có thể khôi phục bất cứ lúc nào.

action-take_down = Gỡ
confirm-take_down = Gỡ “{ $item }”?
confirm-take_down-effect = Mục này sẽ lập tức ngừng hiển thị công khai. Chủ sở hữu không thể khôi phục, nhưng có thể gửi phiên bản mới.
done-take_down = Đã gỡ. Chủ sở hữu đã được báo lý do.

action-archive = Lưu trữ
confirm-archive = Lưu trữ “{ $item }”?
confirm-archive-effect = Mục này sẽ ngừng hiển thị với cả công chúng lẫn ban biên tập. Chỉ quản trị viên mới có thể khôi phục hoặc mở lại.
done-archive = Đã lưu trữ. Chủ sở hữu đã được thông báo.

action-restore = Khôi phục
confirm-restore = Khôi phục “{ $item }”?
confirm-restore-effect = Phiên bản đã phê duyệt sẽ công khai trở lại mà không cần duyệt lần nữa.
done-restore = Đã khôi phục. Mục này đã công khai trở lại.

action-lift = Khôi phục
confirm-lift = Bỏ lệnh gỡ “{ $item }”?
confirm-lift-effect = Mục này sẽ trở về lựa chọn gần nhất của chủ sở hữu: công khai hoặc riêng tư.
done-lift = Đã bỏ lệnh gỡ.

action-delete = Chuyển vào thùng rác
confirm-delete = Chuyển “{ $item }” vào thùng rác?
confirm-delete-effect = Bạn có thể lấy lại từ thùng rác trong 30 ngày, và nó sẽ trở lại ở chế độ riêng tư. Nếu đang công khai hoặc đang được duyệt, việc đó chấm dứt ngay.
done-delete = Đã chuyển vào thùng rác.

action-recover = Lấy lại
confirm-recover = Lấy lại “{ $item }”?
confirm-recover-effect = Mục này trở lại ở chế độ riêng tư. Thế giới sẽ mang theo những gì từng công khai cùng nó, và các bản nháp trong giới hạn số slot của bạn.
done-recover = Đã khôi phục, chưa xuất bản và vẫn chia sẻ như trước. Thế giới mang về những gì đã đi cùng; thông báo sẽ nêu những mục phải ở lại.

action-resubmit = Gửi lại
confirm-resubmit = Gửi lại “{ $item }”?
confirm-resubmit-effect = Bản chủ sở hữu gửi lần cuối sẽ được duyệt lại, không kèm những gì viết sau đó. Thao tác này được ghi lại và chủ sở hữu sẽ được thông báo.
done-resubmit = Đã gửi duyệt lại.

action-reopen = Mở lại thành bản nháp
confirm-reopen = Mở lại “{ $item }”?
confirm-reopen-effect = Chủ sở hữu sẽ nhận lại mục này dưới dạng bản nháp của một phiên bản mới. Thao tác này được ghi lại và chủ sở hữu sẽ được thông báo.
done-reopen = Đã mở lại thành bản nháp.

confirm-world-effect = { $count } tác phẩm đã xuất bản sẽ bị ẩn cùng thế giới này: chúng rời khỏi danh mục và không đọc được cho đến khi thế giới công khai trở lại.
confirm-taken-along = { $count } mục sau cũng sẽ vào thùng rác:
confirm-not-offered = Hiện không thể làm việc này. Có thể việc này đã được thực hiện rồi.
hint-reason-shown = Chủ sở hữu sẽ thấy lý do này.

note-taken-down = { $name } đã gỡ, { $when }
note-changes = { $name } đã yêu cầu chỉnh sửa, { $when }
note-rejected = { $name } đã từ chối, { $when }
note-see-comments = Xem bình luận trong bài
feedback-and-history = Phản hồi và lịch sử

## Several at once

bulk-select = Chọn { $item }
bulk-request = Yêu cầu xuất bản các mục đã chọn
bulk-request-hint = Từng mục được kiểm tra và gửi riêng, theo { $policy }.
bulk-share = Chia sẻ các mục đã chọn
bulk-step = Với các mục đã chọn
bulk-reason = Lý do chung cho tất cả
bulk-results = Đã xong { $done }/{ $count }
bulk-done = Đã xong
bulk-not-done = Chưa thực hiện được
bulk-unseen = Một mục bạn không xem được
standing-returned = Bị trả lại hoặc từ chối
library-sort = Sắp xếp
order-updated = Cập nhật gần nhất
order-created = Mới tạo
order-title = Tên
action-discard = Bỏ bản nháp
confirm-discard = Bỏ bản nháp của “{ $item }”?
confirm-discard-effect = Tác phẩm trở về bản đã được duyệt. Nội dung bản nháp vẫn còn trong lịch sử, và bạn có thể khôi phục từ đó.
done-discard = Đã bỏ bản nháp. Nội dung vẫn còn trong lịch sử.
confirm-and-more = và { $count } mục khác
hint-reason-optional = Không bắt buộc.
hint-reason-optional-shown = Không bắt buộc. Chủ sở hữu sẽ thấy lý do này.
bulk-select-all = Chọn tất cả
bulk-selected = Đã chọn:
trash-left-behind = Thế giới của nó đã trở lại mà không có nó. Được giữ đến khi bạn khôi phục.
library-inherited = Mở cho người trong thế giới
confirm-discard-effect-secrets = Mục này trở về phiên bản đã duyệt, các bí mật cũng vậy: bí mật nào có thêm lời sẽ không còn được tiết lộ cho ai. Nội dung bản nháp vẫn còn trong lịch sử, bạn có thể khôi phục từ đó.
confirm-delete-own-works = { $count } tác phẩm đã xuất bản sẽ vào thùng rác cùng thế giới này. Lấy lại thế giới sẽ lấy lại chúng, và khi khôi phục thế giới bạn có thể xuất bản lại chúng.
confirm-restore-works = Khôi phục cả { $count } tác phẩm từng công khai cùng thế giới này
done-restore-with-works = Đã khôi phục. Thế giới và các tác phẩm của nó đã công khai trở lại.
done-restore-with-some-works = Thế giới đã công khai trở lại, nhưng không khôi phục được hết các tác phẩm. Chúng nằm trong thư viện của bạn, kèm lý do.
