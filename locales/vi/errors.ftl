## The gate. These sentences are fixed: scripts and tests match them.

gate-wizard = Để xuất bản, thế giới { $world } phải công khai.
gate-request = Để xuất bản { $item }, trước hết hãy xuất bản thế giới { $world } của mục này.
gate-request-unnamed = Để xuất bản { $item }, trước hết hãy xuất bản thế giới của mục này.
gate-decision = Không thể phê duyệt: Thế giới { $world } chưa công khai.
gate-decision-unnamed = Không thể phê duyệt: thế giới của mục này chưa công khai.
gate-launch-unnamed = Câu chuyện này hiện không mở được vì thế giới của nó không công khai.

## A field that cannot be taken as given

problem-required = { $field } không được để trống.
problem-too-short = { $field } cần ít nhất { $min } ký tự.
problem-too-long = { $field } chỉ được có tối đa { $max } ký tự.
problem-too-many = { $field } chỉ được có tối đa { $max } mục.
problem-one-of = { $field } phải là một trong các giá trị: { $choices }.
problem-not-a-number = { $field } phải là số nguyên.
problem-out-of-range = { $field } phải từ { $min } đến { $max }.
problem-bad-username = { $field } cần từ 2 đến 40 ký tự: chữ cái không dấu từ A đến Z, chữ số, dấu chấm, gạch nối hoặc gạch dưới.
problem-bad-email = { $field } phải có dạng name@example.org.
problem-bad-cursor = { $field } không phải giá trị do danh sách này cung cấp.
problem-taken = { $field } đã thuộc về một tài khoản.
problem-not-a-world = { $field } phải là một thế giới đang tồn tại và không nằm trong thùng rác.
problem-not-an-entity = { $field } chỉ được gồm nhân vật và các thực thể khác mà bạn xem được.
problem-wrong-password = { $field } không đúng.
problem-own-address = { $field } phải là địa chỉ của người giám hộ, không phải của bạn.
problem-not-in-text = { $field } không có trong nội dung. Hãy sao chép chính xác đoạn đó, trong phạm vi một chương.
problem-inside-itself = { $field } sẽ khiến mục này nằm trong chính nó.
problem-too-deep = { $field } sẽ khiến các mục lồng nhau quá { $max } cấp.
problem-is-home = { $field } là thế giới gốc của mục này. Hãy chọn thế giới gốc khác trước.
problem-unknown = { $field }: không ai có tên đăng nhập “{ $name }”. Không dùng được bút danh.
problem-no-accessor = { $field } không khớp với người dùng hay hội nào.
problem-cannot-own = { $field } phải chỉ đến một người khác là tác giả, giáo viên hoặc học viên.
problem-not-an-image = { $field } không phải ảnh PNG, JPEG, GIF hay WebP, hoặc đã bị hỏng.
problem-image-too-large = { $field } không được vượt quá { $megabytes } MB và { $megapixels } megapixel.
problem-no-such-image = { $field } phải là một ảnh đã được tải lên mục này.
problem-unchangeable = { $field } không thể thay đổi.
problem-unsupported = { $field } không được hỗ trợ ở đây.
problem-contradicts = { $field } và { $other } mâu thuẫn nhau. Hãy chỉ gửi một trong hai.
problem-malformed = Không đọc được { $field }: { $detail }

## The wrong moment

state-in-review = Mục này đang ở ban biên tập nên không thể chỉnh sửa. Hãy rút lại trước.
state-cannot-submit = Không thể gửi ở trạng thái hiện tại
state-not-in-review = Mục này hiện không chờ duyệt. Có thể nó vừa được rút lại hoặc đã có quyết định; không có gì thay đổi.
state-wrong-stage = Bài gửi này không ở đúng bước cho thao tác đó. Có thể ai đó vừa xử lý; không có gì thay đổi.
state-submission-replaced = Bản bạn đọc đã được rút lại rồi gửi lần nữa. Không có gì thay đổi: hãy đọc bài gửi mới trước.
state-already-yours = Bài gửi này đã được giao cho bạn rồi.
state-never-published = Mục này chưa từng được xuất bản.
state-was-published = Mục này, hoặc một mục sẽ bị xóa theo, đã từng được xuất bản nên không thể xóa như bản nháp. Thay vào đó, hãy ngừng xuất bản.
state-archived = Mục này đã được lưu trữ. Chỉ quản trị viên mới có thể mở lại.
state-nothing-to-reopen = Chỉ có thể mở lại phiên bản bị từ chối hoặc đã lưu trữ.
state-in-trash = Mục này đang ở trong thùng rác. Hãy lấy lại trước.
state-not-in-trash = Mục này không ở trong thùng rác.
state-home-fixed-while-public = Chỉ có thể đổi thế giới gốc khi mục này đang riêng tư.
state-link-expired = Liên kết này đã được dùng hoặc đã hết hạn.
state-not-editable = Cần một phiên bản chỉnh sửa được: bản nháp, hoặc bản được gửi lại để chỉnh sửa.
state-not-reportable = Chỉ có thể báo cáo tác phẩm công khai của người khác.
state-already-reported = Bạn đã báo cáo mục này rồi, và báo cáo sẽ được xem xét.
state-already-decided = Đã có người xử lý việc này.
state-consent-given = Sự chấp thuận đã được ghi nhận trước đó.
state-consent-taken-back = Sự đồng ý đã bị rút lại, nên chỉ người giám hộ đó hoặc quản trị viên mới có thể đồng ý lại.
state-not-a-learner = Chỉ học viên mới có người giám hộ.
state-not-interactive = Câu chuyện này là văn xuôi: để đọc, không phải để chơi.
state-game-over = Ván chơi này đã kết thúc. Hãy hoàn tác một lựa chọn hoặc bắt đầu ván mới.
state-game-too-long = Ván chơi này đã đạt giới hạn 2.000 lượt. Hãy hoàn tác một lựa chọn hoặc bắt đầu ván mới.
state-nothing-to-undo = Không có lượt nào trước đó để quay lại.
state-needs-cookie = Ván chơi được lưu nhờ cookie. Hãy cho phép cookie trên trang web này rồi chọn lại.
state-image-in-use = Ảnh này đang có trong bản nháp, hoặc trong một phiên bản đã gửi hay đã xuất bản, nên không thể xóa.
state-last-manager = Hội cần có người quản lý. Hãy cử người khác làm quản lý trước, hoặc xóa hội.
state-already-public = Mục này đang công khai nên ai cũng đọc được. Để ai đó xem được bản nháp, hãy cấp cho họ vai trò cao hơn.
state-no-offer = Không có đề nghị này. Có thể nó đã được rút lại.
state-last-admin = Trang web cần ít nhất một quản trị viên có thể đăng nhập.

## The wrong person

forbidden-hidden = Bạn không có quyền truy cập mục này.
forbidden-site-role = Vai trò của bạn trên trang web không cho phép việc này.
forbidden-item-role = Vai trò của bạn trong mục này không cho phép việc này.
forbidden-edit = Chỉ chủ sở hữu mới có thể chỉnh sửa
forbidden-create = Đội ngũ duyệt và các tổ chức không tạo thế giới, câu chuyện hay nhân vật.
forbidden-world-closed = Thế giới này không mở cho người không có vai trò trong đó.
forbidden-own-work = Bạn sở hữu hoặc đã chỉnh sửa mục này, nên cần người khác phê duyệt.
forbidden-not-assignee = Người khác đã nhận duyệt bài gửi này. Hãy nhận duyệt thay nếu bạn muốn quyết định.
forbidden-taken-down = Ban biên tập đã gỡ mục này và chỉ họ mới có thể khôi phục. Bạn có thể gửi phiên bản mới.
forbidden-archived = Mục này đã được lưu trữ. Chỉ quản trị viên mới có thể công khai lại.
forbidden-suspended = Tài khoản này đang bị tạm khóa. Hãy liên hệ quản trị viên của trang web.
forbidden-invitation-only = Trang web này chỉ nhận thành viên mới qua lời mời.
forbidden-target-role = Bạn cần là người chỉnh sửa của thế giới hoặc mục chứa thì mới thêm được nội dung vào đó.
forbidden-owner-role = Chỉ chủ sở hữu mới có thể cấp hoặc thu hồi vai trò chủ sở hữu.
forbidden-no-forks = Chủ sở hữu chưa cho phép tạo bản phái sinh từ mục này.
forbidden-guild-manager = Chỉ người quản lý hội này mới có thể làm việc này.
forbidden-not-your-learner = Học viên này chưa tham gia hội nào do bạn quản lý.
forbidden-version-closed = Bạn không còn truy cập được phiên bản mà ván chơi này bắt đầu. Hãy chơi lại để dùng phiên bản hiện tại.
forbidden-read-only-token = Token này chỉ có quyền đọc. Hãy tạo token đọc và ghi ở trang tài khoản của bạn.
forbidden-personal-token = Token cá nhân không thể làm việc này. Hãy đăng nhập bằng mật khẩu.
forbidden-cross-site = Yêu cầu này đến từ trang web khác nên đã bị từ chối.

not-ready-no-title = Cần có tiêu đề trước khi xuất bản.
not-ready-bad-script = Kịch bản phải biên dịch được trước khi xuất bản.
not-ready-no-text = Cần có nội dung trước khi xuất bản.

## Quotas: each names the limit, and what would free a slot

quota-private_worlds = Bạn đã đạt giới hạn số thế giới riêng tư ({ $limit }). Hãy xuất bản hoặc xóa một thế giới riêng tư để có slot trống.
quota-private_stories = Bạn đã đạt giới hạn số câu chuyện riêng tư ({ $limit }). Hãy xuất bản hoặc xóa một câu chuyện riêng tư để có slot trống.
quota-private_npcs = Bạn đã đạt giới hạn số nhân vật riêng tư ({ $limit }). Hãy xuất bản hoặc xóa một nhân vật riêng tư để có slot trống.
quota-public_worlds = Bạn đã đạt giới hạn số thế giới công khai ({ $limit }). Hãy ngừng xuất bản một thế giới, hoặc rút lại một thế giới đang duyệt, để có slot trống.
quota-public_stories = Bạn đã đạt giới hạn số câu chuyện công khai ({ $limit }). Hãy ngừng xuất bản một câu chuyện, hoặc rút lại một câu chuyện đang duyệt, để có slot trống.
quota-public_npcs = Bạn đã đạt giới hạn số nhân vật công khai ({ $limit }). Hãy ngừng xuất bản một nhân vật, hoặc rút lại một nhân vật đang duyệt, để có slot trống.

## Others

error-not-authenticated = Hãy đăng nhập hoặc gửi token hợp lệ để làm việc này.
error-bad-credentials = Tên đăng nhập hoặc email và mật khẩu không khớp với tài khoản nào.
error-world-full = Thế giới này đã đạt giới hạn { $limit } thực thể. Hãy xóa bớt một thực thể hoặc dùng thế giới khác.
error-storage-full = Ảnh của bạn đã đạt giới hạn { $megabytes } MB. Hãy xóa ảnh không dùng trong phần lịch sử của từng mục để có thêm chỗ.
error-not-author = Chỉ chủ sở hữu mới có thể làm việc này.
error-consent-required = Người giám hộ phải chấp thuận thì học viên mới có thể xuất bản, và những gì học viên viết mới có thể công khai.
error-not-found = Không có gì ở địa chỉ này.
error-conflict = Ai đó đã lưu bản sửa đổi { $revision } sau khi bạn bắt đầu. Bản của bạn chưa được áp dụng, nhưng vẫn được giữ trong danh sách xung đột của mục này.
error-too-large = Dữ liệu quá lớn để gửi trong một lần.
error-rate-limited = Bạn đã thử quá nhiều lần. Hãy thử lại sau { $minutes } phút.
error-internal = Máy chủ gặp sự cố. Hãy thử lại sau giây lát.

## Error pages

error-status = Lỗi { $status }
error-title-not-found = Không có trang này
error-title-forbidden = Bạn không thể mở trang này
error-title-unavailable = Tạm thời không mở được
error-title-internal = Đã xảy ra lỗi
error-title-refused = Chưa thực hiện được
error-browse = Khám phá danh mục
error-go-home = Về trang tổng quan

rescue-title = Chưa lưu, nhưng chưa mất
rescue-signed-out = Bạn không còn đăng nhập. Hãy đăng nhập lại trong tab mới, rồi quay về đây để lưu.
rescue-hint = Mọi thứ bạn đã nhập đều ở bên dưới. Hãy để trang này mở cho đến khi lưu hoặc sao chép xong.
rescue-sign-in = Đăng nhập trong tab mới
rescue-retry = Thử lưu lại
state-no-draft = Không có bản nháp nào để bỏ: đây là bản đã xuất bản.
forbidden-not-your-comment = Chỉ người viết mới có thể sửa hoặc xóa nội dung này.
problem-not-at-desk = { $field } phải là người có thể duyệt bài này ở vòng hiện tại.
field-assignee_id = Người phụ trách
stale-text = { $name } đã sửa nội dung kể từ lúc bạn xem, nên chưa có gì được thực hiện. Hãy đọc lại trước.
stale-status = { $name } đã đổi trạng thái kể từ lúc bạn xem, nên chưa có gì được thực hiện.
stale-assignee = { $name } đã đổi người phụ trách kể từ lúc bạn xem, nên chưa có gì được thực hiện.
forbidden-image-in-history = Một lần lưu trước có dùng ảnh này, nên chỉ chủ sở hữu mới có thể xóa.
forbidden-consent-withdrawn = Sự đồng ý đã bị rút lại. Chỉ người giám hộ đó hoặc quản trị viên mới có thể đồng ý lại.
stale-pen-name = Người viết đã đổi bút danh thành { $name } kể từ lúc bạn xem, nên chưa có gì được thực hiện.
state-twine-off = Trang này không chạy trò chơi Twine bằng mã riêng của chúng. Quản trị viên có thể cho phép trong phần cài đặt.
state-twine-only = Đây là trò chơi Twine được giữ nguyên. Nó được chơi trên trang của nó, và được thay đổi bằng cách tải tệp mới lên.
stale-field = { $name } đã thay đổi “{ $field }” sau khi trang này hiển thị, nên chưa có gì được thực hiện. Hãy xem lại, rồi làm lại nếu bạn vẫn muốn.
state-not-as-warned = Hệ quả của thao tác này đã khác sau khi trang này hiển thị, nên chưa có gì được thực hiện. Hãy xem lại, rồi làm lại nếu bạn vẫn muốn.
bulk-reason-kept = Lý do của bạn, để sao chép cho các mục còn lại
state-under-way = Yêu cầu này đã được gửi trước đó và chưa xong. Hãy xem kết quả trước khi thử lại.
field-consent = Sự đồng ý của người giám hộ
field-restricted = Quyền truy cập kế thừa
field-transfer = Đề nghị chuyển quyền sở hữu
field-allow_forks = Bản phái sinh
field-closed = Người ngoài viết vào
field-responses_closed = Phản hồi
done-nothing-changed = Không có gì cần thay đổi.
invalid-cut-off = Tệp bị gián đoạn trên đường truyền. Hãy gửi lại.
state-would-open-secret = Chưa khôi phục gì: bản lưu đó để lộ điều sau này đã được đặt thành bí mật, hoặc những lời rất giống thế. Hãy chép phần bạn cần, hoặc mở bí mật trước.
state-would-release-held = Chưa khôi phục gì: bản lưu đó có lời văn của một chương đang giữ lại hoặc hẹn giờ nằm trong một chương khác. Hãy chép phần bạn cần từ lịch sử, hoặc cho chương đó ra mắt trước.
state-chapters-need-ids = Chưa lưu gì: nội dung của một chương đang giữ lại hoặc đã hẹn giờ sẽ sang chương khác và có thể ra mắt sớm. Hãy gửi `chapters`, mỗi chương kèm `id`.
state-months-unclear = Chưa lưu gì: một tháng được đổi tên ngay chỗ có tháng khác được thêm hoặc xóa, nên ngày tháng của nó có thể bị chuyển nhầm. Hãy đổi tên trong một lần lưu, rồi thêm hoặc xóa tháng kia ở lần sau.
