## Personal tokens

tokens = Token cá nhân
tokens-explained = Token cho phép một tập lệnh hoặc trợ lý viết hành động thay bạn, theo cùng các quy tắc.
tokens-manage = Quản lý token
token-new = Token mới
hint-token-name = Token dùng vào việc gì, để sau này bạn biết cần thu hồi cái nào.
token-access = Quyền truy cập
token-read-only = Chỉ đọc
token-read-write = Đọc và ghi
token-for-ever = Đến khi bị thu hồi
token-create = Tạo token
token-shown-once = Token của bạn đây. Hãy sao chép ngay: token sẽ không hiện lại.
token-last-used = Dùng lần cuối
token-revoke-warning = Mọi thứ đang dùng token này sẽ ngừng hoạt động ngay.
done-token-revoked = Đã thu hồi token.
never = Không có
mcp-connect = Kết nối trợ lý
mcp-explained = Dán một trong các đoạn sau vào phần cài đặt của ứng dụng MCP. Trợ lý sẽ đọc được mọi thứ bạn đọc được.
mcp-over-http = Qua HTTP: cho Claude Code, Cursor và các ứng dụng nhận một địa chỉ
mcp-as-command = Dưới dạng lệnh cục bộ: cho Claude Desktop, vì tệp cài đặt của nó bỏ qua địa chỉ

## The reference page

api-reference = Tài liệu API
api-lede = Gửi JSON kèm header “Authorization: Bearer” và một token. Không có token, yêu cầu đọc chỉ trả về nội dung công khai.
api-refusals = Lỗi
api-shapes = Cấu trúc dữ liệu
api-body = Phần thân

## What the level routes and the MCP tools answer

level-ACTIVE = “{ $name }” đang công khai.
level-UNPUBLISHED = “{ $name }” đã ngừng xuất bản và không có gì bị xóa. Để khôi phục, hãy gọi restore_published_level với levelId { $id }, hoặc POST /api/levels/{ $id }/restore.
tool-levels = { $count ->
        [0] Bạn không có màn chơi nào như vậy.
       *[other] Bạn có { $count } màn chơi như vậy:
    }
tool-found = { $count ->
        [0] Không tìm thấy gì.
       *[other] { $count } mục:
    }
tool-more = Vẫn còn nữa. Hãy gọi lại với cursor { $cursor }.
tool-ready = Đã sẵn sàng xuất bản.
tool-not-ready = Chưa thể gửi. { $reason }
tool-requested = “{ $name }” đã được gửi đến ban biên tập và sẽ công khai khi được phê duyệt.
tool-deleted = Bản nháp đang ở trong thùng rác; bạn có thể lấy lại trong 30 ngày.
tool-saved = Đã lưu “{ $name }” với id { $id } và revision { $revision }. Độc giả chưa thấy nội dung này cho đến khi xuất bản.
tool-withdrawn = “{ $name }” đã được rút khỏi quy trình duyệt và có thể chỉnh sửa.
tool-no-feedback = Chưa có phản hồi nào.
tool-by-chapter = Nội dung quá dài cho một câu trả lời. Hãy gọi read_item với một chapter_id. Các chương, kèm số từ:
tool-goes-on = Đây chưa phải là tất cả. Hãy gọi lại với offset { $offset } trước khi thay thế nội dung.
tool-cut-short = Câu trả lời quá dài, và bị cắt ở đây.
