item-role-viewer = Người xem
item-role-member = Thành viên
item-role-editor = Người chỉnh sửa
item-role-admin = Người quản trị
item-role-owner = Chủ sở hữu
role-may-viewer = có thể đọc
role-may-member = có thể đọc và bình luận
role-may-editor = có thêm quyền chỉnh sửa
role-may-admin = có thêm quyền chia sẻ, tạo bản phái sinh và xóa
role-may-owner = có mọi quyền trừ xuất bản và chuyển quyền sở hữu
role-choice = { $role }: { $may }

## The share page

share = Chia sẻ
share-world = Chia sẻ thế giới
share-is-public = đang công khai. Người có vai trò còn xem được cả bản nháp.
share-is-private = đang riêng tư.
share-add = Thêm người hoặc hội
hint-usernames = Một hoặc nhiều tên, cách nhau bằng dấu phẩy.
share-first-grant = Vai trò đầu tiên được cấp ở đây sẽ hạn chế mục này: vai trò trong các thế giới và mục chứa của nó không còn được tính.
share-keep-inherited = Giữ quyền truy cập kế thừa
share-would-be = { $name } (thành { $role })
share-would-lose = { $count ->
        [0] Nếu hạn chế, không ai mất quyền truy cập.
       *[other] Nếu hạn chế, những người sau sẽ mất quyền truy cập: { $names }.
    }
share-would-gain = { $count ->
        [0] Nếu kế thừa, không có thêm ai được quyền truy cập.
       *[other] Nếu kế thừa, những người sau sẽ có quyền truy cập: { $names }.
    }
share-granted = Được cấp vai trò ở đây
share-remove = Thu hồi quyền truy cập
share-everyone = Ai có quyền truy cập, và vì sao
share-everyone-hint = Mỗi người được tính theo vai trò cao nhất của mình. Đội ngũ duyệt cũng xem được những gì đã gửi duyệt.
share-inheritance = Kế thừa
share-restricted = Đang hạn chế: chỉ tính các vai trò được cấp ở đây.
share-inheriting = Đang kế thừa: vai trò trong một thế giới hoặc mục chứa của mục này cũng được tính ở đây.
share-inherit = Cho kế thừa
share-restrict = Hạn chế
share-links = Liên kết mời
share-links-hint = Ai đã đăng nhập và có liên kết đều nhận được vai trò đi kèm, cho đến khi liên kết hết hạn hoặc bạn thu hồi.
share-link-gives = Vai trò được cấp
share-link-lasts = Thời hạn
share-link-days = { $count } ngày
share-link-create = Tạo liên kết
share-link-until = { $role }, đến { $date }
share-outsiders = Người không có vai trò
share-allow-forks = Được tạo bản phái sinh khi mục này công khai, qua đó xem được cả kịch bản (nếu có)
share-closed = Không được tạo câu chuyện hay thực thể trong thế giới này

## Why can they see this? Such as: editor, through guild Cartographers, on world Brynn, which contains this

why = { $role }, { $how }, đối với { $place }
why-owns = { $role }, vì họ sở hữu { $place }
why-contains = { $outer }, trong đó có { $inner }
why-this = mục này
why-unseen = một mục bạn không xem được
why-as-creator = với tư cách người tạo
why-granted = được cấp trực tiếp
why-guild = thông qua hội { $guild }
why-unnamed-guild = thông qua một hội
why-role-viewer = người xem
why-role-member = thành viên
why-role-editor = người chỉnh sửa
why-role-admin = người quản trị
why-role-owner = chủ sở hữu
why-world = thế giới { $name }
why-story = câu chuyện { $name }
why-npc = Nhân vật { $name }
why-location = địa điểm { $name }
why-artifact = tạo vật { $name }
why-faction = phe phái { $name }
why-lore = truyền thuyết { $name }

view-as = Xem với tư cách
view-as-a-visitor = Khách
view-as-visitor = Bạn đang xem mục này với tư cách khách.
view-as-role = Bạn đang xem mục này như một người chỉ có vai trò { $role }, tức là { $may }.
view-as-end = Dừng

## Invitations, transfers and forks

invited-title = Bạn có lời mời
invited-lede = { $name } mời bạn nhận một vai trò trong tác phẩm của họ ({ $kind }).
done-invitation-accepted = Bạn đã có vai trò ở đây. Mục này nằm trong thư viện của bạn, ở phần “Được chia sẻ với tôi”.

transfer = Chuyển quyền sở hữu
transfer-hint = Chủ sở hữu mới cần chấp nhận. Sau đó, mục này tính vào hạn mức của họ và chỉ họ mới có thể xuất bản. Người tạo vẫn giữ quyền truy cập của chủ sở hữu; bạn chỉ giữ những vai trò được cấp.
transfer-hint-creator = Chủ sở hữu mới cần chấp nhận. Sau đó, mục này tính vào hạn mức của họ và chỉ họ mới có thể xuất bản. Là người tạo, bạn vẫn giữ quyền truy cập của chủ sở hữu.
transfer-offer = Gửi đề nghị
transfer-waiting = Đang chờ { $name } trả lời.
transfer-cancel = Rút lại đề nghị
offers = Đề nghị chuyển cho bạn
offer-public = Chiếm một slot công khai
offer-private = Chiếm một slot riêng tư
done-transfer-accepted = Mục này giờ là của bạn.
done-transfer-declined = Bạn đã từ chối đề nghị.

fork = Tạo bản phái sinh
fork-title = Tạo bản phái sinh từ “{ $item }”
fork-lede = Bạn sẽ có một bản sao riêng tư để tùy ý chỉnh sửa, kèm ghi công { $name }. Bản gốc vẫn giữ nguyên.
done-forked = Đây là bản sao của riêng bạn.

## Guilds

guilds-none = Bạn chưa tham gia hội nào
guilds-explained = Hội là một nhóm có tên riêng. Vai trò cấp cho hội sẽ áp dụng cho mọi người đã tham gia.
guilds-none-hint = { guilds-explained }
guild-new = Lập hội
guild-name = Tên hội
guild-create = Tạo hội
guild-rename = Đổi tên
guild-members = { $count } thành viên
guild-run-by = Ban quản lý
guild-manager = Người quản lý
guild-invited = Đã mời
guild-you-are-invited = Bạn được mời
guild-institution-notice = Hội này do một tổ chức quản lý. Tổ chức thấy trạng thái bài gửi của thành viên nhưng không thấy bản nháp, và có thể ghi nhận sự chấp thuận cho học viên.
guild-join = Tham gia
guild-invite = Gửi lời mời
guild-promote = Cử làm quản lý
guild-demote = Thôi làm quản lý
guild-remove = Xóa khỏi hội
guild-leave = Rời hội…
guild-leave-warning = Bạn sẽ mất mọi vai trò có được qua hội này. Nếu bạn là thành viên cuối cùng, hội sẽ bị xóa.
guild-delete = Xóa hội…
guild-delete-warning = Các thành viên sẽ mất mọi vai trò có được qua hội này. Không thế giới hay câu chuyện nào bị xóa.
done-guild-created = Đã lập hội. Giờ hãy mời thành viên.
done-guild-invited = Đã gửi lời mời. Họ sẽ vào hội khi chấp nhận.
done-guild-left = Bạn không còn ở trong hội đó.
field-membership = Tư cách thành viên
field-secret_text = Nội dung bí mật
state-known-through-guild = Người này còn biết bí mật qua một hội, nên vẫn sẽ đọc được. Hãy thu hồi từ hội trước.
state-target-unseen = Họ không xem được mục mà bí mật này dẫn tới, nên sẽ không thấy gì. Hãy chia sẻ mục đó với họ trước.
done-revealed-to-some = Đã tiết lộ, nhưng một số người trong hội không xem được mục mà bí mật dẫn tới, nên sẽ không thấy gì cho đến khi mục đó được chia sẻ với họ.
done-concealed-from-some = Đã thu hồi từ hội. Một số thành viên vẫn biết bí mật, do được tiết lộ riêng hoặc qua hội khác.
guild-remove-warning = { $name } sẽ mất mọi vai trò có được qua hội này, và sẽ được báo.
guild-promote-warning = { $name } làm công việc giảng dạy, nên hội này sẽ vĩnh viễn trở thành một lớp. Chỉ giáo viên và tổ chức mới quản lý lớp, nên bạn sẽ thôi quản lý.
