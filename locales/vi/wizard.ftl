wizard-title = { $step }: { $item }
wizard-steps = Các bước
wizard-step-of = Bước { $number }/{ $count }
step-basics = Cơ bản
step-write = Viết
step-cast = Nhân vật & sự kiện
step-details = Chi tiết
step-review = Xem lại
save-draft = Lưu bản nháp
wizard-saved = Đã lưu { $when }
wizard-unsaved = Có thay đổi chưa lưu
wizard-in-review = Mục này đang ở ban biên tập nên không thể chỉnh sửa.
wizard-opens-next = Khi bạn lưu thay đổi, phiên bản { $next } sẽ được mở dưới dạng bản nháp.
wizard-opens-next-public = Khi bạn lưu thay đổi, phiên bản { $next } sẽ được mở dưới dạng bản nháp. Độc giả vẫn đọc bản đã xuất bản cho đến khi bản mới được phê duyệt.

## Basics

wizard-basics-world = Đặt tên cho thế giới của bạn
wizard-basics-world-lede = Thế giới là nhà của các câu chuyện và nhân vật. Thế giới được xuất bản trước, rồi mới đến chúng.
wizard-basics-story = Câu chuyện tên là gì?
wizard-basics-story-lede = Câu chuyện vẫn riêng tư cho đến khi bạn yêu cầu xuất bản.
wizard-basics-entity = Đây là ai, hay là gì?
wizard-basics-entity-lede = Một cái tên, một thế giới gốc và một dòng giới thiệu.
world-choose = Chọn thế giới
world-by = { $world }, của { $name }
hint-world = Chỉ có thể xuất bản mục này khi thế giới của nó đang công khai.
hint-world-deleted = Thế giới của mục này đã bị xóa, nên cần chọn thế giới mới.
hint-summary = Một hai câu để giới thiệu trong danh mục.
hint-time-index = Theo lịch riêng của thế giới. Dùng để sắp xếp các câu chuyện trong đó.
hint-tags = Cách nhau bằng dấu phẩy.

## Write

wizard-write-world = Mô tả thế giới
wizard-write-world-lede = Vùng đất, lịch sử, phong tục: bất cứ điều gì khách ghé thăm nên biết.
wizard-write-entity = Kể thêm nhé
wizard-write-entity-lede = Diện mạo, lai lịch, thói quen: bất cứ điều gì độc giả nên biết.
manuscript-placeholder = Viết ở đây…
manuscript-write = Nội dung
manuscript-preview = Xem trước
chapter-split = Tách tại con trỏ
hint-markdown = Markdown: *in nghiêng*, **in đậm**, ## đề mục, > trích dẫn, và --- để ngắt cảnh.
chapter-add = Thêm chương
chapter-menu = Chương này
chapter-earlier = Chuyển lên trước
chapter-later = Chuyển xuống sau
chapter-remove = Xóa chương…
chapter-remove-question = Xóa chương này khỏi câu chuyện?
chapter-remove-confirm = Có, xóa chương

conflict-title = Chưa lưu: mục này đã được sửa ở tab khác hoặc bởi người khác.
conflict-hint = Bản đang lưu hiện ở đây, còn những gì bạn nhập nằm trong biểu mẫu bên dưới. Hãy chép sang những phần bạn muốn giữ, rồi lưu lại.
conflict-elsewhere = Thay đổi kia nằm ở phần khác. Những gì bạn nhập vẫn còn trong biểu mẫu bên dưới; hãy lưu lại để giữ cả hai. Dòng nào đã bị xoá trong lúc đó sẽ trở lại.
conflict-by = {" "}Người lưu sau cùng là { $name }.

## Cast and events

wizard-cast-story = Có những ai, và chuyện gì xảy ra?
wizard-cast-story-lede = Cả hai đều không bắt buộc. Chúng gắn câu chuyện với thế giới của nó.
cast-hint = Độc giả chỉ thấy những nhân vật công khai.
cast-none = Thế giới này chưa có nhân vật nào bạn xem được. Bạn có thể thêm nhân vật từ thư viện rồi quay lại.
cast-private = Riêng tư: ẩn với độc giả
events-hint = Những khoảnh khắc đáng ghi vào lịch sử của thế giới.
event-number = Sự kiện { $number }
event-add = Lưu và thêm sự kiện khác
event-remove = Xóa
event-secret-hint = Không dành cho độc giả: ai có vai trò trong câu chuyện và người duyệt đều thấy

## An entity's details

wizard-details-entity = Thông tin và vị trí
wizard-details-entity-lede = Cả hai đều không bắt buộc.
custom-fields-hint = Các thông tin ngắn, như Tuổi hay Năm thành lập. Xóa trống cả hai ô để bỏ một mục. Trường hay quan hệ mới được giữ bí mật trong lúc bạn gõ, cho đến khi bạn bấm Lưu bản nháp hoặc một nút khác của trang này.
custom-field-number = Trường { $number }
placement = Vị trí
placement-hint = Trừ khi mục này bị hạn chế, ai có vai trò trong mục chứa hoặc các thế giới của nó cũng có vai trò đó ở đây.
placement-owner-only = Chỉ chủ sở hữu mới có thể di chuyển mục này, vì việc đó làm thay đổi quyền truy cập.
placement-nowhere = Không có
placement-choice = { $name } ({ $kind })

## Review

finish-ready = Sẵn sàng gửi ban biên tập
finish-ready-lede = Khi bạn gửi yêu cầu, nội dung sẽ được chốt như hiện tại. Bạn có thể rút lại bất cứ lúc nào.
finish-ready-open = Sẵn sàng xuất bản
finish-ready-open-lede = Trên trang web này, tác phẩm được xuất bản ngay khi bạn yêu cầu.
finish-world-first = Còn một việc trước khi gửi ban biên tập
finish-world-first-lede = Mục này đã sẵn sàng, nhưng thế giới của nó cần được xuất bản trước.
finish-not-ready = Còn { $count } việc trước khi gửi ban biên tập
finish-not-ready-lede = Bản nháp đã được lưu, bạn cứ thong thả.
finish-in-review = Bài đang ở ban biên tập
finish-in-review-lede = Bạn sẽ được báo khi có quyết định.
finish-published = Phiên bản này đã được xuất bản
finish-published-lede = Hãy chỉnh sửa để bắt đầu phiên bản tiếp theo.
finish-unpublished = Phiên bản này đã được phê duyệt nhưng không công khai
finish-unpublished-lede = Hãy khôi phục từ thư viện, hoặc chỉnh sửa để bắt đầu phiên bản tiếp theo.
finish-refused = Phiên bản này đã đóng
finish-refused-lede = Không thể gửi lại nguyên như hiện tại.
finish-owner-only = Chỉ { $name } mới có thể yêu cầu xuất bản mục này.
finish-done = Xong
finish-preview = Như độc giả sẽ thấy
finish-open-world = Mở thế giới
finish-will-tell = Chúng tôi sẽ báo cho bạn khi thế giới công khai.
finish-world-out-of-sight = Chủ sở hữu đã chuyển thế giới đó về riêng tư. Bạn có thể chờ nó trở lại, hoặc chuyển mục này đi; nếu mục này đã xuất bản thì phải gỡ trước.
hint-note = Được gửi kèm yêu cầu của bạn; bản nháp không lưu lời nhắn này.

readiness = Mức độ sẵn sàng
readiness-count = Đạt { $passed }/{ $count } tiêu chí
check-title = Tiêu đề
check-title-fails = Chưa có tiêu đề
check-text = Nội dung
check-text-fails = Chưa viết gì
check-quota = Còn slot xuất bản
check-quota-fails = Hết slot xuất bản
check-quota-evidence = { $meter }: { $left }
check-consent = Chấp thuận của người giám hộ
check-consent-fails = Chưa được chấp thuận
check-world = Thế giới đã công khai
check-world-fails = Thế giới chưa công khai
check-on-record = Đã ghi nhận
finish-automated = Bạn muốn có thêm một lượt soát trước? { $link } sẽ kiểm tra chính tả, ngữ pháp và tên riêng.
conflict-choices = Các lựa chọn sau cũng khác nhau, và khi lưu lại sẽ được thay bằng lựa chọn của bạn: { $fields }.
audience = Ai đọc được khi bạn đang viết
audience-inherited = Người trong thế giới
audience-inherited-hint = Mọi người có vai trò trong thế giới của nó thấy từng lần lưu, nếu bạn cũng là thành viên ở đó.
audience-restricted = Chỉ mình tôi
audience-restricted-hint = Cho đến khi bạn chia sẻ.
audience-others = { $count ->
        [0] Chỉ bạn đọc được bản nháp này.
       *[other] { $count } người khác đọc được bản nháp này khi bạn viết.
    }
audience-change = Chọn ai được đọc
screen-not-saved = Chưa lưu được.
finish-world-not-sent = Thế giới đó là bản nháp và hiện không ở chỗ ban biên tập.
audience-in-review = { $count ->
        [0] Người duyệt đọc được phần đã gửi. Phần còn lại chỉ mình bạn đọc được.
       *[other] Người duyệt đọc được phần đã gửi. Số người khác đọc được toàn bộ: { $count }.
    }
finish-note-not-saved = Đã lưu bản nháp. Lời nhắn gửi ban biên tập không nằm trong đó: nó chỉ được gửi cùng yêu cầu xuất bản.
conflict-field = { $row ->
    [0] { $label }
   *[other] { $label }, hàng { $row }
}
conflict-empty = (trống)
template-removed = Chưa lưu: mẫu này đã bị xóa sau khi bạn mở. Lưu lần nữa sẽ khôi phục mẫu, đúng như bạn đang có ở đây.
conflict-wizard = Nhấn “Lưu bản nháp” để thay thế nội dung đã lưu, hoặc
conflict-discard = rời đi mà không lưu
file-choose-again = Tệp bạn đã chọn không được giữ lại. Hãy chọn lại.
finish-note-would-go = Lời nhắn gửi ban biên tập chỉ được gửi cùng yêu cầu xuất bản. Hãy chép lại rồi xóa trống ô đó để rời trang này.
conflict-targets = Đích của một mối quan hệ hoặc một ghim
finish-world-not-sent-advice = Hãy xin xuất bản ở bước cuối của chính nó.
finish-world-sent-back = Ban biên tập đã yêu cầu sửa thế giới này.
finish-world-sent-back-advice = Hãy sửa, rồi yêu cầu lại ở bước cuối của nó.
finish-world-rejected = Ban biên tập đã từ chối thế giới này.
finish-world-rejected-advice = Hãy sửa nó để bắt đầu phiên bản mới, rồi yêu cầu xuất bản phiên bản đó.
finish-world-taken-down = Người kiểm duyệt đã gỡ thế giới này.
finish-world-taken-down-advice = Chỉ họ mới hủy được việc gỡ, nhưng bạn có thể sửa và yêu cầu xuất bản phiên bản mới.
finish-world-unpublished = Thế giới này đã được hủy xuất bản.
finish-world-unpublished-advice = Hãy khôi phục từ trang của nó; việc này không cần duyệt.
finish-world-of-another = Chỉ { $name } mới có thể yêu cầu xuất bản nó. Bạn có thể chờ, hoặc chuyển mục này sang thế giới khác.
world-in-trash = Thế giới của mục này đang ở trong thùng rác của bạn. Lấy lại thế giới là mục này lại thuộc về nó.
world-in-trash-open = Mở thùng rác
finish-taken-down = Phiên bản này đã bị gỡ
finish-taken-down-lede = Chỉ người kiểm duyệt mới hủy được việc gỡ. Bạn có thể sửa và yêu cầu xuất bản phiên bản mới.
finish-world-archived = Người kiểm duyệt đã lưu trữ nó.
finish-world-archived-advice = Chỉ quản trị viên mới có thể mở lại.
finish-world-of-another-public = Chỉ { $name } mới có thể xin xuất bản nó. Bạn có thể chờ, hoặc gỡ xuất bản mục này rồi chuyển sang thế giới khác.
