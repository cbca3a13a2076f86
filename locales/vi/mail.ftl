mail-signed =
    { $text }

    { $site }

mail-headline = { $others ->
        [0] { $news }
       *[other] { $news } (và { $others } tin khác)
    }
mail-news-subject = { $headline }
mail-news =
    { $list }

    Xem tất cả: { $url }/notifications
    Chọn những gì bạn muốn nhận qua email: { $settings }

mail-reset-subject = Đặt lại mật khẩu { $site } của bạn
mail-reset =
    Có người yêu cầu đặt lại mật khẩu cho tài khoản { $username }. Nếu đó là bạn, hãy đặt mật khẩu mới tại đây:

    { $link }

    Liên kết dùng được một lần, trong vòng một giờ. Nếu không phải bạn, bạn không cần làm gì cả.

mail-confirm-email-subject = Xác nhận địa chỉ email của bạn trên { $site }
mail-confirm-email =
    Để dùng địa chỉ này cho tài khoản { $username }, hãy mở liên kết sau:

    { $link }

    Liên kết dùng được một lần, trong vòng một ngày. Nếu không yêu cầu việc này, bạn không cần làm gì cả.

mail-email-changed-subject = Địa chỉ email của bạn trên { $site } đã thay đổi
mail-email-changed =
    Tài khoản { $username } hiện dùng một địa chỉ email khác.
    Nếu không phải bạn thay đổi, hãy báo ngay cho quản trị viên của trang web.

mail-invitation-subject = Bạn được mời tham gia { $site }
mail-invitation =
    { $name } mời bạn tham gia { $site }. Hãy tạo tài khoản tại đây:

    { $link }

    Liên kết dùng được một lần, trong vòng hai tuần.

mail-ask-consent-subject = { $name } xin bạn chấp thuận trên { $site }
mail-ask-consent =
    { $name } đang sáng tác trên { $site } và cho biết bạn là cha mẹ hoặc người giám hộ của mình.
    Học viên chỉ có thể xuất bản khi bạn đồng ý. Mời bạn tìm hiểu và quyết định tại đây:

    { $link }

    Liên kết dùng được một lần, trong vòng một tuần. Nếu bạn không làm gì, tác phẩm của học viên vẫn riêng tư.

mail-ask-consent-for-subject = { $teacher } xin bạn chấp thuận cho { $name } trên { $site }
mail-ask-consent-for =
    { $name } đang sáng tác trên { $site }. Giáo viên { $teacher } cho biết bạn là cha mẹ hoặc người giám hộ của em.
    Học viên chỉ có thể xuất bản khi bạn đồng ý. Mời bạn tìm hiểu và quyết định tại đây:

    { $link }

    Liên kết dùng được một lần, trong vòng một tuần. Nếu bạn không làm gì, tác phẩm của học viên vẫn riêng tư.

mail-consent-given-subject = Sự chấp thuận của bạn dành cho { $name } trên { $site }
mail-consent-given =
    Chúng tôi đã ghi nhận việc bạn chấp thuận cho { $name } xuất bản trên { $site }.
    Hãy giữ email này. Bất cứ lúc nào, bạn cũng có thể dùng liên kết sau để rút lại chấp thuận và đưa tác phẩm của học viên về riêng tư:

    { $link }
mail-guardian-changed-subject = Bạn không còn là người giám hộ được ghi trên { $site }
mail-guardian-changed =
    Địa chỉ này từng được ghi là của cha mẹ hoặc người giám hộ của { $name } trên { $site }. { $by } vừa thay đổi điều đó.
    Các liên kết đã gửi cho bạn không còn dùng được. Nếu có nhầm lẫn, hãy báo cho nhà trường hoặc quản trị viên của trang.
mail-consent-undone-subject = Không có chấp thuận nào được ghi cho { $name } trên { $site }
mail-consent-undone = Người ghi nhận việc bạn chấp thuận cho { $name } xuất bản trên { $site } đã hoàn tác ghi nhận đó. Không có gì của học viên còn công khai.
