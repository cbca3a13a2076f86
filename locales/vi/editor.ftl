commands = Định dạng
commands-table = Bảng
command-strong = In đậm
command-em = In nghiêng
command-strike = Gạch ngang
command-heading = Đề mục
command-subheading = Đề mục phụ
command-quote = Trích dẫn
command-bullets = Danh sách dấu đầu dòng
command-numbers = Danh sách đánh số
command-break = Ngắt cảnh
command-footnote = Chú thích cuối trang
command-link = Liên kết
command-mention = Liên kết đến một mục trong thế giới này
command-image = Ảnh
command-table = Chèn bảng
command-add-row = Thêm hàng bên dưới
command-add-column = Thêm cột phía sau
command-remove-row = Xóa hàng này
command-remove-column = Xóa cột này
command-remove-table = Xóa bảng
editor-source = Markdown
editor-focus = Tập trung
editor-offline = Không kết nối được với trang web. Hãy thử lại sau giây lát.
words-in-all = tổng cộng { $count }
link-address = Địa chỉ
hint-link-address = Để trống để bỏ liên kết.
key-insert = Chèn
key-close = Đóng
margin = Bên lề
finding-apply = Áp dụng
backlinks = Được nhắc đến trong

## Saving

autosave-saved = Đã lưu
autosave-failed = Chưa lưu
autosave-offline = Không kết nối được với trang web. Nội dung của bạn được giữ trong trình duyệt này và sẽ được lưu khi có kết nối lại.
autosave-signed-out = Bạn không còn đăng nhập. Nội dung của bạn được giữ trong trình duyệt này và sẽ được lưu khi bạn đăng nhập lại.
autosave-refused = Nội dung của bạn được giữ trong trình duyệt này, nhưng trang web không tiếp nhận.
autosave-no-copy = Nội dung chưa được lưu, và trình duyệt này không giữ được bản sao. Hãy để trang này mở, hoặc sao chép nội dung của bạn.
autosave-conflict = Cùng đoạn này đã được sửa ở tab khác hoặc bởi người khác. Bản đó hiện ở đây, còn bản của bạn ở bên dưới. Lịch sử giữ cả hai.
autosave-set-aside = Nội dung trình duyệt này giữ lại bị xung đột với một thay đổi mới hơn. Bạn có thể tìm nó trong lịch sử, ở phần các lần lưu bị từ chối.
autosave-merged = Thay đổi từ tab khác hoặc của người khác đã được gộp với thay đổi của bạn.
autosave-recovered = Nội dung chưa lưu đã được lấy lại từ trình duyệt này.
conflict-keep-mine = Giữ bản của tôi ở chỗ xung đột
conflict-take-theirs = Dùng bản kia

## History

history-back = Quay lại nội dung
history-sittings = Các buổi viết
history-save = Lần lưu { $number }
history-saves = { $count } lần lưu
history-up-to = Thay đổi tính đến lần lưu { $number }
history-refused = Các lần lưu bị từ chối
history-refused-hint = Những lần lưu gần nhất bị xung đột với thay đổi của người khác. Hãy sao chép phần bạn cần.
revert = Khôi phục nội dung này
revert-explained = Nội dung lúc đó sẽ thành lần lưu mới nhất. Lịch sử vẫn còn nguyên.
done-reverted = Đã khôi phục nội dung trước đó.

## Images

images = Ảnh
field-file = Tệp
field-alt = Mô tả
field-cover = Ảnh bìa
hint-alt = Ảnh có gì, dành cho độc giả không nhìn được ảnh.
hint-image = PNG, JPEG, GIF hoặc WebP, tối đa { $megabytes } MB. Dữ liệu vị trí và máy ảnh sẽ được loại bỏ.
cover-change = Đổi ảnh bìa
portrait-change = Đổi ảnh chân dung
picture-remove = Bỏ ảnh
picture-reviewed = Ảnh là một phần của nội dung: độc giả sẽ thấy khi phiên bản này được xuất bản.
image-size = { $kilobytes } kB
image-delete = Xóa
image-delete-warning = Không phiên bản nào dùng ảnh này. Những lần lưu trước có dùng sẽ mất ảnh vĩnh viễn.
state-image-awaited = Một phiên bản đã gửi duyệt có nhắc đến ảnh này, nhưng lúc đó ảnh bị thiếu. Hãy xuất bản một phiên bản không có ảnh trước, hoặc chỉnh sửa ảnh một chút.
mention-new-audience = Mọi người có vai trò trong thế giới này đều đọc được mục mới.
