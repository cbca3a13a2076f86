queue-length = { $count } bài đang chờ, cũ nhất trước
queue-empty = Không có bài nào đang chờ
queue-empty-hint = Yêu cầu xuất bản của các tác giả sẽ hiện ở đây.
queue-no-dependency = Không phụ thuộc
assignee-me = Tôi
assignee-none = Chưa có ai

submission-title = Bài gửi: { $item }
submission-selected = Bài gửi đang chọn
submission-text = Nội dung đã gửi
submission-choose = Chọn một bài gửi
submission-choose-hint = Bạn sẽ thấy nội dung đúng như lúc được gửi.
submission-by = { $kind } của { $name }
submission-by-in = { $kind } của { $name } trong { $world }
submission-version = Phiên bản { $version }{ $round ->
        [1] {""}
       *[other] , vòng { $round }
    }
submission-note-from = Lời nhắn của { $name }
submission-length = Độ dài

decision-other-desk = Bài này đang ở bàn duyệt khác, nên bạn không cần quyết định gì.
decision-made = Bài gửi này đã có quyết định.
decision-review-world = Duyệt thế giới
hint-decision-reason = Bắt buộc khi yêu cầu chỉnh sửa hoặc từ chối. Tác giả sẽ thấy lý do này.
format-book-explained = Sách: đọc từng chương, có mục lục
format-text-explained = Văn bản: một trang liền mạch

action-claim = Nhận duyệt
done-claim = Đã nhận duyệt. Quyền quyết định thuộc về bạn.
action-release = Trả về hàng chờ
done-release = Đã trả về hàng chờ.
action-take_over = Nhận duyệt thay
done-take_over = Đã nhận duyệt thay. Quyền quyết định thuộc về bạn.
action-approve_story = Duyệt câu chuyện
done-approve_story = Đã duyệt câu chuyện. Bài chuyển sang bước duyệt định dạng.
action-decide_format = Chọn định dạng
done-decide_format = Đã chọn định dạng. Bài chuyển sang bước duyệt nội dung.
action-final_approve = Phê duyệt lần cuối
done-final_approve = Đã phê duyệt. Giờ có thể xuất bản.
action-publish = Xuất bản
done-publish = Đã xuất bản.
action-approve = Phê duyệt
done-approve = Đã phê duyệt và xuất bản.
action-request_changes = Yêu cầu chỉnh sửa
done-request_changes = Đã gửi lại cho tác giả kèm lý do của bạn.
action-reject = Từ chối
done-reject = Đã từ chối. Tác giả đã được báo lý do.

key-move = Di chuyển
key-open = Mở
key-assign = Giao cho tôi
assigned-to = { $name } phụ trách
stages = Các bước duyệt
stage-sent = Đã gửi

## The tabs of a text under review

dossier-title = Phản hồi: { $item }
dossier-sections = Về bài này
section-changes = Thay đổi
section-text = Toàn văn
section-comments = Bình luận
section-automated = Duyệt tự động
section-history = Lịch sử
history-earlier = Cũ hơn

diff-compared-with = So với
diff-against-live = Phiên bản { $version } đang xuất bản
diff-against-previous = Phiên bản { $version }, vòng { $round }
diff-added = +{ $count } từ
diff-removed = −{ $count } từ
diff-unchanged = { $count } đoạn không đổi
diff-new = Mới
diff-gone = Đã xóa
diff-moved = Trước ở vị trí { $position }
diff-none = Không có gì thay đổi
diff-none-hint = Hai bản giống nhau đến từng chữ.
diff-unseen-world = Một thế giới bạn không xem được

comments-none = Chưa có bình luận nào.
comments-resolved = Đã giải quyết
comment-new = Bình luận mới
comment-on-selection = Bình luận về đoạn này
hint-quote = Chọn một đoạn trong toàn văn, hoặc dán vào đây, để gắn bình luận với đoạn đó.
comment-staff-only-hint = Chỉ nội bộ: tác giả không bao giờ thấy bình luận này
comment-staff-only = Chỉ nội bộ
comment-submit = Thêm bình luận
comment-outdated = Đã cũ
comment-resolve = Giải quyết
comment-unresolve = Mở lại
comment-reply = Trả lời
comment-your-reply = Câu trả lời của bạn
comment-send-reply = Gửi trả lời
done-resolved = Đã giải quyết thảo luận.
done-unresolved = Đã mở lại thảo luận.

## Automated review

automated-explained = Kiểm tra chính tả, ngữ pháp, độ dễ đọc và những tên có thể viết nhầm, ngay trên máy chủ này. Công cụ chỉ gợi ý, không bao giờ quyết định.
automated-with-model = Hỏi thêm mô hình { $model } về cốt truyện, nhân vật và tính nhất quán
automated-leaves-site = Khi đó, nội dung này cùng các ghi chú về thế giới của nó mà bạn xem được sẽ được gửi ra ngoài trang web, đến { $host }.
automated-run = Chạy duyệt tự động
automated-working = Đang đọc bài của bạn. Bạn có thể rời trang này.
automated-refresh = Kiểm tra lại
automated-nothing = Không thấy điểm nào cần lưu ý.
automated-by = Thực hiện bởi { $engines }
automated-stale = Nội dung đã thay đổi sau lần duyệt này
automated-earlier = Lần duyệt trước, { $when }: { $count } điểm cần lưu ý
automated-delete = Xóa kết quả duyệt này
automated-delete-confirm = Xóa vĩnh viễn kết quả duyệt này
done-review-deleted = Đã xóa kết quả duyệt.
automated-failed = Không hoàn tất được lần duyệt này. Nội dung của bạn không bị ảnh hưởng; hãy thử lại hoặc báo cho quản trị viên.
automated-not-english = Nội dung này có vẻ không phải tiếng Anh, nên chính tả, ngữ pháp và độ dễ đọc không được kiểm tra. Tên riêng vẫn được kiểm tra.
automated-partly-english = Một số phần có vẻ không phải tiếng Anh. Chính tả, ngữ pháp và độ dễ đọc ở đó không được kiểm tra.
automated-ease = Độ dễ đọc Flesch: { $score }/100; điểm càng cao càng dễ đọc, và phần lớn truyện hư cấu đạt từ 70 đến 90. Mỗi câu dài trung bình { $words } từ.
automated-cut-short = Chỉ hiển thị { $shown } điểm đầu tiên trong số { $count } điểm cần lưu ý.
automated-near-name = Từ này rất giống tên nhân vật { $name }. Có phải viết nhầm không?
automated-long-sentence = Câu này dài { $words } từ. Tách làm hai có dễ đọc hơn không?
automated-model-failed = Mô hình { $model } đã trả lời { $answered } trên { $asked } yêu cầu: { $cause }
automated-model-read-part = Mô hình chỉ đọc khoảng { $percent }% đầu của nội dung này.
model-timed-out = mô hình phản hồi quá lâu.
model-busy = máy chủ của mô hình bận hoặc gặp sự cố.
model-unreachable = không kết nối được với máy chủ của mô hình.
model-refused = máy chủ của mô hình đã từ chối. Quản trị viên nên kiểm tra tên và khóa của mô hình.
model-malformed = không đọc được câu trả lời của mô hình.
finding-spelling = Chính tả
finding-grammar = Ngữ pháp
finding-readability = Độ dễ đọc
finding-name = Tên riêng
finding-plot = Cốt truyện
finding-character = Nhân vật
finding-consistency = Tính nhất quán
finding-try = Gợi ý: { $suggestion }
comment-members-only = Không hiển thị với ban biên tập
