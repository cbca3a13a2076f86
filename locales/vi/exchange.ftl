## Import

import = Nhập
import-lede = Nhập bản thảo, trò chơi hoặc cả một thế giới. Mọi thứ được tạo thành bản nháp riêng tư, và bạn sẽ được báo về phần nào không nhập được.
import-drop = Hoặc thả tệp vào bất kỳ đâu trên trang này
import-file = Chọn tệp, hoặc thả tệp vào đây
import-new-world = Một thế giới mới
import-world-hint = Nơi đặt câu chuyện. Tệp có chứa thế giới sẽ tự tạo thế giới riêng.
import-encoding = Bảng mã
import-encoding-hint = Chỉ dùng cho tệp văn bản cũ bị lỗi dấu.
import-guess = Tự động
import-preview = Xem trước
import-progress = Tiến độ
import-reading = Đang đọc tệp…
import-offline = Trang web không phản hồi. Hãy xem thư viện của bạn trước khi gửi lại tệp.
import-refused = Chưa nhập gì cả
import-found = Tìm thấy { $count } mục
import-found-hint = Đây là bản xem trước. Chưa có gì được lưu cho đến khi bạn nhấn Nhập.
import-done = Đã nhập { $count } mục
import-done-hint = Mọi thứ đã nằm trong thư viện của bạn dưới dạng bản nháp riêng tư.
import-more = Và { $count } mục nữa.
import-warnings = Những điều cần kiểm tra

## Why a file is refused

file-problem-empty = Tệp không có gì để nhập.
file-problem-old-word = Đây là tệp Word cũ (.doc) hoặc có mật khẩu. Hãy lưu thành .docx không có mật khẩu.
file-problem-not-text = Tệp không phải văn bản, hoặc dùng UTF-32. Hãy lưu bằng UTF-8.
file-problem-bad-bytes = Dòng { $detail } có byte không khớp với bảng mã của tệp. Tệp bị hỏng hoặc lẫn nhiều bảng mã; hãy lưu bằng UTF-8.
file-problem-damaged = Tệp bị hỏng: { $detail }.
file-problem-too-large = Tệp lớn hơn { $detail } MB.
file-problem-unpacks-too-large = Tệp giải nén ra hơn { $detail } MB.
file-problem-too-many-parts = Tệp có quá nhiều chương, mục hoặc thành phần khác: giới hạn ở đây là { $detail }.
file-problem-too-deep = Nội dung lồng nhau quá { $detail } cấp.
file-problem-newer-format = Tệp được tạo bởi Lorehall mới hơn. Bản này chỉ đọc được định dạng đến phiên bản { $detail }.
file-problem-missing-include = Kịch bản có INCLUDE “{ $detail }” nhưng tệp đó không được tải lên. Hãy gửi tệp zip chứa đủ các tệp.
file-problem-several-roots = Không rõ câu chuyện bắt đầu ở tệp nào: { $detail }. Phải có đúng một tệp không bị tệp khác INCLUDE.
file-problem-no-passages = Tệp không có đoạn nào của truyện Twine 2.
file-problem-no-start = Câu chuyện bắt đầu ở đoạn “{ $detail }”, nhưng không có đoạn đó.
file-problem-duplicate-id = Có hai mục cùng mã “{ $detail }”.

## What could not be carried over

file-problem-guessed-encoding = Văn bản không phải Unicode và được đọc theo { $detail }. Nếu dấu bị sai, hãy chọn bảng mã.
file-problem-front-matter = Không đọc được phần đầu tệp (front matter) nên nó được giữ trong văn bản: { $detail }.
file-problem-field-left-out = Trường này bị bỏ qua: { $detail }
file-problem-reference-left-out = Phần này trỏ đến thứ không có trong tệp nên bị bỏ qua: { $detail }
file-problem-picture-left-out = Không nhập được ảnh { $detail }. Ảnh phải nằm trong tệp tải lên, ở dạng PNG, JPEG, GIF hoặc WebP, tối đa 32 MB.
file-problem-file-left-out = Không có gì dùng tệp này nên nó bị bỏ qua.
file-problem-part-left-out = Phần này không có chỗ trong văn bản nên bị bỏ qua: { $detail }
file-problem-formatting = Những định dạng sau được giữ thành văn bản thường: { $detail }.
file-problem-chapter-cut = Một chương quá dài nên được chia thành nhiều chương. { $detail }
file-problem-broken-link = Liên kết đến “{ $detail }” không dẫn đến đâu trong tệp. Phần chữ vẫn được giữ.
file-problem-macro = Đoạn này không được chạy và được giữ thành chú thích: { $detail }
file-problem-duplicate-passage = Có hai đoạn cùng tên này. Cả hai được giữ, và liên kết dẫn đến đoạn đầu.
file-problem-story-data = Đây không phải JSON hợp lệ nên không được dùng: { $detail }.
file-problem-start-guessed = Không có đoạn mở đầu nào được chỉ định nên câu chuyện bắt đầu ở “{ $detail }”.
file-problem-does-not-compile = Kịch bản chưa biên dịch được. Trình soạn thảo sẽ chỉ ra chỗ lỗi.
file-problem-more = Có hơn { $detail } cảnh báo; phần còn lại không được liệt kê.

## Export

export = Xuất
export-title = Xuất “{ $item }”
export-world-hint = Bản xuất gồm mọi câu chuyện và thực thể bên trong mà bạn được phép xuất.
export-as-epub = EPUB
export-about-epub = Sách có bìa và mục lục, dành cho máy đọc sách.
export-as-ink = Ink
export-about-ink = Kịch bản, dùng cho Inky hoặc công cụ ink khác.
export-as-markdown = Markdown
export-about-markdown = Một tệp văn bản, kèm ảnh bên trong.
export-as-notes = Ghi chú Markdown
export-about-notes = Tệp zip gồm các tệp liên kết với nhau, kèm ảnh.
export-as-json = JSON
export-about-json = Mọi trường và ảnh. Có thể nhập nguyên vẹn vào bất kỳ trang Lorehall nào.
export-print = In
export-print-about = Toàn bộ câu chuyện trên một trang, để in hoặc lưu PDF từ trình duyệt.
forbidden-no-export = Chỉ chủ sở hữu và quản trị của mục này mới có thể xuất. Người đọc có thể tải sách đã xuất bản dạng EPUB.

## Leaving

account-data = Dữ liệu của bạn
account-data-hint = Một tệp zip chứa mọi tác phẩm của bạn cùng lịch sử, ảnh và mọi dữ liệu khác về bạn.
account-export = Tải về tất cả
account-delete = Xóa tài khoản
account-delete-first = Trước hết, hãy mang theo tác phẩm của bạn
account-delete-then = Sau đó xóa khỏi đây
account-delete-effect = Thao tác này xóa tài khoản và { $count } mục bạn sở hữu, dù đã xuất bản hay chưa. Việc xóa diễn ra ngay và không thể hoàn tác.
account-delete-others = Những gì người khác cùng viết và vẫn còn quyền sửa sẽ không bị xóa: nó chuyển, ở chế độ riêng tư, cho người tạo ra nó hoặc người viết gần nhất. Nếu không ai trong số họ còn quyền sửa, nó sẽ bị xóa cùng với phần họ viết. Tác phẩm của người khác trong thế giới của bạn vẫn còn, và chờ một nơi mới. Để trao thứ khác cho ai đó, hãy chuyển giao trước, từ trang Chia sẻ.
account-delete-submit = Xóa vĩnh viễn tài khoản của tôi
done-account-deleted = Tài khoản của bạn đã được xóa.
audit-action-user-delete = Đã xóa một tài khoản
file-problem-not-published-twine = Chỉ có thể giữ nguyên một truyện Twine 2 đã xuất ra tệp HTML kèm bộ máy. Trong Twine, chọn Build, rồi Publish to File.
file-problem-unreachable = Không lựa chọn nào dẫn đến các đoạn này: { $detail }
file-problem-shared-passage = Twine hiện “{ $detail }” cùng mọi đoạn. Ở đây nó chỉ hiện cùng đoạn nào vốn trống.
import-reach = Trong “{ $title }”, có thể đến được { $reached } trong { $count } đoạn.
import-twine = Nếu là trò chơi Twine
import-twine-hint = Chuyển đổi hợp với truyện chỉ có chữ và liên kết. Macro và mã chỉ chạy khi được giữ nguyên.
import-twine-convert = Chuyển sang ink
import-twine-keep = Giữ nguyên
export-as-twine = Tệp Twine
export-about-twine = Trò chơi như lúc tải lên, Twine có thể nhập lại.
import-kinds = Word (.docx), .odt, .epub, Markdown, văn bản thuần, ink, Twine (.twee hoặc .html), JSON, hoặc tệp zip gồm ghi chú Markdown hay tệp ink. Tối đa { $megabytes } MB.
file-problem-unknown-kind = Không thể nhập loại tệp “{ $detail }”. Hãy dùng .docx, .odt, .epub, .md, .txt, .ink, .twee, .html của Twine, .json, hoặc .zip gồm các tệp .md hay .ink.
file-problem-encrypted = Tệp có mật khẩu. Hãy lưu lại mà không đặt mật khẩu.

## Manuscripts and vaults

file-problem-drm = Sách điện tử này bị khóa DRM. Chỉ nhập được sách không có DRM.
file-problem-unpack = Tệp zip này chứa các tài liệu hoặc tệp zip khác. Hãy giải nén rồi nhập từng tệp.
file-problem-no-longer-held = Trang không còn giữ tệp này: tệp đã được nhập, hoặc bản xem trước đã cũ. Để nhập, hãy chọn lại tệp; các thay đổi về chương vẫn được giữ.
file-problem-no-chapters = Không tìm thấy chương nào trong { $detail } từ này, nên tất cả là một chương. Trong bản xem trước, bạn có thể chọn quy tắc khác hoặc tự tách.
file-problem-contents-left-out = Mục lục đã được bỏ, vì truyện sẽ có mục lục riêng: { $detail }
file-problem-contents-lines = Mục lục đã được bỏ, vì truyện sẽ có mục lục riêng. Số dòng: { $detail }.
file-problem-tags-left-out = Mỗi mục có tối đa 20 thẻ, mỗi thẻ 60 ký tự. Các thẻ này đã bị bỏ: { $detail }
file-problem-note-simplified = Không lưu được “{ $detail }”, nên ghi chú được nhập với ít liên kết hoặc thuộc tính hơn. Nội dung vẫn được giữ.
file-problem-note-left-out = Ghi chú này bị bỏ vì “{ $detail }” vượt quá giới hạn.
file-problem-made-secret = Ghi chú riêng và chữ ẩn đã thành đoạn bí mật; độc giả và người duyệt không bao giờ thấy. Tổng cộng: { $detail }.
file-problem-lines-kept = Những dòng mà Markdown sẽ nối liền đã được giữ tách nhau. Tổng cộng: { $detail }.
file-problem-underline = Chữ gạch chân được giữ thành chữ thường. Tổng cộng: { $detail }.
file-problem-raised = Chỉ số trên và dưới được giữ thành chữ thường. Tổng cộng: { $detail }.
file-problem-highlight = Chữ tô sáng được giữ thành chữ thường. Tổng cộng: { $detail }.
file-problem-equation = Công thức được giữ thành chữ thường. Tổng cộng: { $detail }.
file-problem-merged-cells = Các ô gộp trong bảng đã được tách. Tổng cộng: { $detail }.
file-problem-html-tag = Các thẻ HTML chỉ để định dạng đã được gỡ. Tổng cộng: { $detail }.
file-problem-plugin = Các khối dành cho plugin không được chạy và được giữ dưới dạng mã. Tổng cộng: { $detail }.
import-alike = Thêm { $count } mục tương tự
import-title = Tựa đề
import-language = Ngôn ngữ
import-language-guessed = Ngôn ngữ được đoán là “{ $language }”.
import-language-unknown = Không đoán được ngôn ngữ. Hãy nhập mã, ví dụ en hoặc vi.
import-language-hint = Một mã, ví dụ en hoặc vi.
import-rule = Chương bắt đầu tại
import-rule-count = { $rule } ({ $count })
import-cut = Chương bắt đầu tại: { $rule }. Tìm thấy: { $count }.
import-chapters = { $count } chương
import-these = Nhập các chương này
import-chapter-title = Tựa chương { $number }
import-untitled = Không tựa
import-join = Nối lên
import-join-label = Nối lên: chương { $number } vào chương trước
import-split = Tách
import-split-label = Tách chương { $number }
import-split-hint = Chọn đoạn mở đầu chương mới.
import-split-nowhere = Chương này không có đoạn nào để tách.
import-split-before = Tách trước
cut-at-contents = Mục lục của sách
cut-at-headings-1 = Tiêu đề cấp cao nhất
cut-at-headings-2 = Tiêu đề đến cấp hai
cut-at-headings-3 = Tiêu đề đến cấp ba
cut-at-numbered = Dòng đánh số, như “Chương 3”
cut-at-pages = Ngắt trang
cut-at-prominent = Dòng ngắn nổi bật
cut-at-scenes = Ngắt cảnh
cut-at-whole = Không ở đâu: chỉ một chương
export-as-docx = Word
export-about-docx = Bản thảo giãn dòng đôi kèm chú thích và hình, dành cho biên tập viên. Không gồm các đoạn bí mật.
file-problem-world-changed = Thế giới đã đổi tên hoặc vai trò của bạn đã thay đổi trong lúc nhập. Hãy nhập lại.
import-written = Đang ghi: { $done } / { $count }…
import-over-quota = Khi nhập, mỗi thế giới, truyện và nhân vật trong tệp đều cần một slot riêng tư cùng lúc. Quản trị viên có thể nâng giới hạn cho bạn.
file-problem-rehomed = Thế giới của mục này không có trong tệp nên mục được đưa vào thế giới khác. Bạn có thể đổi ở phần Cơ bản.
file-problem-outside-file = “{ $detail }” không nằm trong tệp của trò chơi nên người chơi sẽ không thấy. Hãy nhúng nó trong Twine rồi xuất bản lại.
file-problem-better-kept = Trong ink, trò này sẽ không chạy như trong Twine. Nên giữ nguyên: hãy nhập tệp HTML đã xuất bản với “Giữ nguyên”. Nếu không có lựa chọn đó, quản trị viên có thể cho phép.
file-problem-unclosed-note = Có một ghi chú riêng chưa được đóng, nên mọi thứ từ “{ $detail }” đến hết đã thành bí mật. Hãy đóng nó trong tệp rồi nhập lại.
import-rule-hint = Chọn quy tắc khác sẽ làm lại từ đầu và bỏ các thay đổi bên dưới. Chọn bảng mã khác sẽ đặt lại các tiêu đề có dấu hoặc có chữ ngoài A đến Z.
import-skip = Bỏ qua
import-skip-label = Bỏ qua chương { $number }
damage-incomplete = Tệp không đầy đủ: nó bị cắt ngang. Hãy lưu hoặc tải lại, rồi gửi toàn bộ tệp.
damage-unreadable = Tệp bị hỏng nên không đọc được. Hãy lưu hoặc tải lại tệp.
