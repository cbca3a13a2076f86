## Playing

play = Chơi
playable = Chơi được
play-this-version = Chơi phiên bản này
play-scene = Cảnh { $number }
play-saved = Đã lưu tiến trình
play-ask = Bạn sẽ làm gì?
play-undo = Hoàn tác
play-restart = Chơi lại
play-restart-question = Bỏ ván này và chơi lại từ đầu?
play-restart-confirm = Có, chơi lại
play-transcript = Nhật ký ván chơi
play-back = Quay lại ván chơi
play-outdated = Câu chuyện đã thay đổi kể từ khi bạn bắt đầu. Ván của bạn vẫn tiếp tục như cũ; hãy chơi lại để theo nội dung mới.
play-offline = Máy chủ không phản hồi. Ván chơi của bạn vẫn an toàn: hãy thử lại sau giây lát.

## A reader's progress

nav-reading = Góc đọc của tôi
reading-under-way = Đang đọc dở
reading-none = Chưa bắt đầu câu chuyện nào
reading-none-hint = Hãy mở một câu chuyện, chỗ bạn đang đọc sẽ được lưu ở đây.
reading-list = Danh sách đọc
reading-list-add = Để đọc sau
reading-list-remove = Đã có trong danh sách
reading-list-empty = Chưa có gì. Chọn “Để đọc sau” ở một câu chuyện để thêm vào đây.
reading-list-sign-in = để lưu danh sách đọc và chơi tiếp trên mọi thiết bị.
done-listed = Đã thêm vào danh sách đọc của bạn.
done-unlisted = Đã bỏ khỏi danh sách đọc của bạn.

## Faults in a script

fault-at-line = Dòng { $line }: { $message }
fault-syntax = Kịch bản không biên dịch được.
fault-include = Không được dùng INCLUDE: kịch bản không thể đọc tệp. Hãy dán kịch bản kia vào kịch bản này.
fault-too-deep = Kịch bản không biên dịch được: dấu ngoặc hoặc lựa chọn lồng nhau quá sâu.
fault-loose-end = Câu chuyện hết nội dung ở đây. Cần một lựa chọn, một lệnh chuyển hướng (divert) hoặc -> END.
fault-divides-by-zero = Câu chuyện đã dừng vì kịch bản có phép chia cho 0.
fault-runtime = Câu chuyện đã dừng vì kịch bản có lỗi.
fault-endless = Câu chuyện bị dừng vì kịch bản chạy quá lâu mà không đến lựa chọn nào. Có thể kịch bản lặp vô tận.
fault-too-much-text = Câu chuyện bị dừng vì kịch bản viết ra quá nhiều mà không đến lựa chọn nào.
fault-memory = Câu chuyện bị dừng vì kịch bản cần quá nhiều bộ nhớ.

## Writing a script

story-form = Hình thức
form-prose = Văn xuôi
form-prose-hint = Gồm các chương, đọc theo thứ tự.
form-interactive = Tương tác
form-interactive-hint = Độc giả tự lựa chọn. Viết bằng ink, từ một mẫu có sẵn.
trial-again = Chạy lại
trial-offline = Không chạy được lượt chơi thử. Nội dung của bạn vẫn còn đây.
check-script = Kịch bản
check-script-fails = Kịch bản không biên dịch được
check-script-evidence = Biên dịch được
section-play-test = Chơi thử
tested-all = Đã thử hết: mọi nhánh đều được đi qua, trong { $turns } lượt.
tested-some = Chưa thử hết: đã thử { $turns } lượt và vẫn còn nhánh khác.
tested-random = Chưa thử hết: kịch bản có yếu tố ngẫu nhiên, và { $turns } lượt đã được thử với một lần gieo.
tested-budget = Trình chơi thử dừng sau { $turns } lượt hoặc { $seconds } giây.
tested-at-once = Trước lựa chọn đầu tiên
tested-failures = { $count ->
        [0] Không gặp lỗi nào
       *[other] { $count } lỗi
    }
tested-unreached = { $count ->
        [0] Không bỏ sót knot nào
       *[other] { $count } knot chưa từng được đi tới
    }
tested-endings = { $count ->
        [0] Chưa đi tới kết thúc nào
       *[other] Đã đi tới { $count } kết thúc
    }
knot-start = Mở đầu
map = Sơ đồ
map-leads = { $knot } dẫn đến: { $exits }
map-legend = Knot bo tròn là knot có kết thúc; knot viền nét đứt là knot không có đường dẫn tới. Mũi tên chấm là đường quay lại.
map-left-out = Còn { $count } knot không được vẽ.
ink-guide = Học ink trong năm phút
lesson-text = Mỗi dòng là một đoạn văn.
lesson-choices = Dấu sao đưa ra một lựa chọn, và phần bên dưới là điều xảy ra tiếp theo. Dấu gạch ngang gom các nhánh lại.
lesson-speech = Phần trong ngoặc vuông chỉ hiện trong lựa chọn; phần sau ngoặc chỉ hiện khi đã chọn.
lesson-knots = Knot là một cảnh có tên. Mũi tên dẫn đến một knot, còn -> END kết thúc câu chuyện.
lesson-loops = Lựa chọn có dấu sao chỉ chọn được một lần. Lựa chọn có dấu cộng thì chọn lại được mãi.
lesson-variables = VAR ghi nhớ một giá trị, dấu ngã thay đổi nó, còn ngoặc nhọn hiển thị nó.
lesson-conditions = Ngoặc nhọn còn dùng để kiểm tra điều kiện. Tên một knot có giá trị đúng khi knot đó đã được đi qua.
lesson-tags = Thẻ title đặt tiêu đề cho cảnh. Thẻ speaker hiện chân dung của một người trong dàn nhân vật.
fault-slow-to-compile = Kịch bản biên dịch quá lâu. Có thể nó lồng nhau quá sâu, hoặc trang đang bận.
fault-warning = Cảnh báo:
fault-note = Cần làm:
field-pictures = Hình ảnh
field-progress = Tiến trình đã lưu của trò chơi
pictures-hint = Một thẻ như # IMAGE: gate.png sẽ hiện hình có tên đó. Hình mới sẽ thay thế hình trùng tên.
pictures-manage = Thêm hoặc gỡ hình
pictures-add = Thêm hình
hint-picture-name = Tên mà thẻ của bạn dùng. Nếu để trống thì là tên tệp.
twine-kept = Trò chơi Twine, bằng { $format }
twine-kept-lede = Nó được giữ nguyên, và chạy bằng bộ máy riêng. Để thay đổi, hãy sửa trong Twine, xuất ra tệp, rồi tải tệp đó lên.
twine-passages = Đọc các đoạn
twine-replace = Tải tệp mới lên
twine-replace-hint = Độc giả vẫn chơi bản đã xuất bản cho đến khi bản này được duyệt. Tệp cũ vẫn nằm trong lịch sử.
twine-own-engine = Trò chơi này chạy mã riêng, tách biệt khỏi trang và internet.
twine-needs-script = Trò chơi này cần JavaScript.
twine-not-saved = Tiến trình của bạn chưa được lưu: trang không phản hồi.
twine-review-warning = Trò chơi Twine này chạy mã riêng, có thể cho độc giả thấy những gì không có trong các đoạn. Hãy chơi thử và đọc mã của nó. Nếu “engine and page” thay đổi, thì phần mã không được liệt kê cũng đã thay đổi.
play-viewing-as = Bạn không thể chơi khi đang xem với tư cách người khác.
done-picture-replaced = Đã thay thế hình trùng tên. Hình trước vẫn còn trong Lịch sử.
