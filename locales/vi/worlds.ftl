secret = Bí mật
field-secret = Hiển thị
secrecy-open = Công khai
field-secrets = Các bí mật
command-secret = Bí mật
secret-editors-only = Bí mật: chỉ người biên soạn biết
secret-known-to = Bí mật: đã tiết lộ cho { $names }
secret-revealed-to-you = Bí mật: đã tiết lộ cho bạn
secret-reveal = Tiết lộ
secret-reveal-to = Tiết lộ cho { $name }
secret-take-back = Thu lại từ { $name }
secret-no-players = Chưa có ai để tiết lộ. Hãy chia sẻ mục này cho người xem hoặc thành viên trước.
secret-kind-passage = Đoạn văn
secret-kind-field = Trường
secret-kind-relation = Quan hệ
secret-kind-pin = Ghim
secrets-hint = Người biên soạn biết mọi bí mật. Những người có vai trò khác chỉ biết điều được tiết lộ cho họ. Độc giả và người duyệt không thấy bí mật nào.
secrets-none = Chưa có bí mật
secrets-none-hint = Trong trình soạn thảo, hãy chọn một đoạn rồi bấm nút chìa khóa. Trường, quan hệ và ghim cũng có thể là bí mật.
done-revealed = Đã tiết lộ. Họ đã được báo.
done-concealed = Đã thu lại.
notice-revealed = { $actor } đã tiết lộ cho bạn một bí mật của “{ $item }”.
notice-concealed = { $actor } đã thu lại một bí mật của “{ $item }”.
state-secret-gone = Bí mật đó đã được viết lại hoặc bị xóa. Hãy xem bản hiện tại.
problem-no-role = { $field } nêu một người chưa có vai trò trên mục này. Hãy chia sẻ cho họ trước.
view-as-person = Bạn đang xem mục này như { $name }.
opening-is-seen = Người chia sẻ có thể thấy lần gần nhất bạn mở mục này.
opened = Đã mở { $when }
opened-never = Chưa mở
dashboard-shared-worlds = Thế giới được chia sẻ với bạn
field-relations-reverse_label = Theo chiều ngược lại
relation-incoming = Liên quan
relations-around = Bắt đầu từ một tên
cast-linked = Có liên kết trong bài
finish-dead-links = Độc giả sẽ chỉ thấy chữ thường thay cho liên kết tới { $count } mục này, cho đến khi chúng được xuất bản: { $names }.
world-table = Bảng
table-search = Tìm trong bảng
table-count = Tất cả { $count }
table-none-hint = Nhân vật, địa điểm và đồ vật hiện ở đây, mỗi trường một cột.
field-templates = Các mẫu
field-template_id = Mẫu
field-templates-name = Tên
field-templates-type = Dùng cho
field-templates-fields = Các trường
field-templates-fields-label = Nhãn
field-templates-fields-kind = Loại
field-templates-fields-choices = Các lựa chọn
field-templates-content = Văn bản ban đầu
field-kind-text = Văn bản
field-kind-number = Một số
field-kind-choice = Một lựa chọn
field-kind-link = Một liên kết
templates-hint = Mẫu cho mục mới sẵn các trường và văn bản ban đầu. Người có vai trò trên thế giới có thể dùng; mẫu không bao giờ được xuất bản.
template-add = Thêm mẫu
template-add-hint = Hãy bắt đầu từ một mẫu dưới đây, rồi sửa tùy ý.
template-blank = Trống
template-use = Tạo từ mẫu
template-apply = Hiện các trường
template-more = Lưu và thêm trường
template-fields-hint = Chỉ kiểu lựa chọn mới có các lựa chọn, cách nhau bằng dấu phẩy. Liên kết trỏ đến một mục khác. Khi một trường thành bí mật, các giá trị của nó cũng thành bí mật trong những mục bạn sửa được.
template-remove = Bỏ
template-remove-question = Các mục tạo từ mẫu này vẫn giữ các trường và văn bản.
template-remove-confirm = Bỏ mẫu này
hint-template-text = Markdown. Đặt bí mật giữa hai dòng :::secret và :::
problem-not-any-number = { $field } phải là một số, như 12 hoặc 1.5.
problem-repeated = { $field } có “{ $name }” hai lần.
starter-npc-fields = Nghề nghiệp
    Tuổi
    Thái độ: Thân thiện, Dè chừng, Thù địch
    Sống ở
    Điều thật sự muốn
starter-npc-text = ## Thoạt nhìn
    ## Cách nói chuyện
    :::secret
    Điều họ không muốn ai biết.
    :::
starter-location-fields = Loại: Khu dân cư, Công trình, Hoang dã, Phế tích
    Dân số
    Người cai quản
    Mối nguy ẩn giấu
starter-location-text = ## Khi vừa đến
    ## Chuyện ở đây
    :::secret
    Điều tìm được khi lục soát kỹ.
    :::
starter-faction-fields = Mục tiêu công khai
    Tầm ảnh hưởng: Địa phương, Một vùng, Khắp nơi
    Người đứng đầu
    Mục tiêu thật
starter-faction-text = ## Người ta nói gì về họ
    ## Cách gia nhập
    :::secret
    Bước đi tiếp theo của họ.
    :::
starter-artifact-fields = Độ hiếm: Thường, Hiếm, Độc nhất
    Giá trị
    Người giữ
    Cái giá phải trả
starter-artifact-text = ## Hình dáng
    ## Công dụng
    :::secret
    Nguồn gốc của nó.
    :::
world-calendar = Lịch
field-calendar = Lịch
field-calendar-months = Các tháng
field-calendar-months-name = Tháng
field-calendar-months-days = Số ngày
field-calendar-months-leap_days = Ngày nhuận
field-calendar-weekdays = Các ngày trong tuần
field-calendar-first_weekday = Năm 1 bắt đầu vào
field-calendar-leap_rule = Năm nhuận
calendar-edit = Sửa lịch
calendar-hint = Có lịch thì câu chuyện và sự kiện có thể có ngày. Sửa lịch không làm mất ngày nào.
calendar-gregorian = Bắt đầu từ dương lịch
calendar-months-hint = Theo thứ tự. Ngày tháng đi theo tên tháng hoặc, nếu bạn đổi tên, theo hàng của nó. Tháng chỉ có ngày nhuận trong năm nhuận. Để xóa một tháng, hãy xóa trống hàng đó; lưu xong sẽ có thêm hàng.
calendar-week = Tuần và năm nhuận
calendar-remove = Bỏ lịch
calendar-remove-question = Câu chuyện và sự kiện vẫn giữ ngày như đã viết.
calendar-remove-confirm = Có, bỏ lịch
gregorian-months = Tháng Một, Tháng Hai, Tháng Ba, Tháng Tư, Tháng Năm, Tháng Sáu, Tháng Bảy, Tháng Tám, Tháng Chín, Tháng Mười, Tháng Mười Một, Tháng Mười Hai
gregorian-weekdays = Thứ Hai, Thứ Ba, Thứ Tư, Thứ Năm, Thứ Sáu, Thứ Bảy, Chủ Nhật
hint-commas = Theo thứ tự, cách nhau bằng dấu phẩy.
hint-first-weekday = Một trong các ngày đó. Để trống thì là ngày đầu tiên.
hint-leap-rule = 4 là cứ bốn năm một lần. 400,!100,4 là cứ bốn năm một lần, trừ năm chia hết cho 100 mà không chia hết cho 400.
problem-bad-leap-rule = { $field } phải gồm tối đa sáu chu kỳ từ 1 đến 10.000 năm, như 400,!100,4.
field-date = Ngày
field-end_date = Đến
field-month = Tháng
hint-date = Ví dụ { $example }. Có thể chỉ ghi tháng và năm, hoặc chỉ năm.
date-until = đến { $date }
problem-no-calendar = { $field } chỉ có thể là năm, vì thế giới này chưa có lịch.
problem-not-a-date = { $field } phải gồm ngày, tháng và năm, như { $example }. Các tháng là { $months }.
problem-no-such-day = { $field }: không có ngày này. Năm { $year }, { $month } có { $days } ngày.
problem-ends-first = { $field } không được trước ngày bắt đầu.
month-of-year = { $month } năm { $year }
month-show = Xem
month-previous = Tháng trước
month-next = Tháng sau
month-empty = Tháng này không có chuyện gì.
event-new = Thêm sự kiện
event-new-on = Thêm sự kiện vào { $date }
event-needs-story = Sự kiện thuộc về một câu chuyện
event-needs-story-hint = Bạn chưa có câu chuyện nào ở đây có thể sửa lúc này. Một cuốn nhật ký chiến dịch là đủ.
hint-event-story = Ai đọc được truyện sẽ thấy sự kiện. Truyện chỉ mình bạn thấy cho đến khi bạn chia sẻ, và độc giả của truyện đã xuất bản sẽ thấy sự kiện sau khi duyệt.
done-event-added = Đã thêm sự kiện.
row-field = { $field } ở dòng { $row }
row-remove = Bỏ
secrets-all = Tất cả bí mật
secret-known-to-many = Bí mật: đã tiết lộ cho { $names } và { $count } người nữa
secrecy-open-on-save = Công khai khi lưu
template-values-open = { $count } mục vẫn để lộ một trường bí mật. Hãy chuyển giá trị đó thành bí mật trong phần chi tiết của chúng:
template-values-published = Độc giả vẫn thấy một trường bí mật của { $count } mục, cho đến khi phiên bản kế tiếp của chúng được xuất bản:
month-more = và { $count } việc khác đang diễn ra
month-no-day = Trong tháng này, nhưng không vào ngày nào của tháng
month-crowded = Tháng này có nhiều mục hơn chỗ hiển thị (bỏ bớt { $count }). Dòng thời gian có đầy đủ.
relations-cut = Chỉ liệt kê { $count } quan hệ trỏ đến đây. Thẻ Quan hệ của thế giới có đầy đủ.
world-works-unpublished = Một số tác phẩm của bạn đã ở chế độ riêng tư từ khi thế giới này bị xóa ({ $count }).
world-works-restore = Khôi phục chúng
