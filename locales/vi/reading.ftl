## The catalog

catalog-greeting = Mời bạn vào.
catalog-headline = Ai đó đã để ngỏ một thế giới.
catalog-lede = Những miền đất tưởng tượng, những con người sống ở đó, và những câu chuyện kể về họ.
catalog-sections = Loại tác phẩm
catalog-all-genres = Mọi thể loại
catalog-aside-world = Một nơi để bắt đầu
catalog-aside-story = Mới xuất bản
catalog-aside-npc = Những người bạn có thể gặp
catalog-all-world = Tất cả { $count } thế giới
catalog-all-story = Tất cả { $count } câu chuyện
catalog-all-npc = Tất cả { $count } nhân vật
catalog-empty = Kệ sách vẫn còn trống
catalog-empty-hint = Chưa có gì được xuất bản ở đây. Tất cả bắt đầu từ một thế giới.
catalog-begin = Viết thế giới đầu tiên
catalog-no-match-hint = Chưa có tác phẩm nào như vậy được xuất bản.

## Worlds, stories and characters

world-about = Về thế giới này
world-sections = Trong thế giới này
world-begin-with = Bắt đầu với { $story }
world-no-stories = Chưa có câu chuyện nào
world-nobody = Chưa có ai sống ở đây
world-empty-hint = Những gì được xuất bản trong thế giới này sẽ hiện ở đây.
set-in = Lấy bối cảnh { $world }
world-tree = Cái gì ở đâu
entity-inside = Bên trong
breadcrumbs = Vị trí của mục này
forked-from = Phái sinh từ { $item } của { $name }
forked-from-unseen = Phái sinh từ một tác phẩm của { $name }
last-updated = Cập nhật { $when }
story-begin = Bắt đầu đọc
contents = Mục lục
event-secret = Không dành cho độc giả
entity-unavailable = Mục này hiện không mở được vì thế giới của nó không công khai.

## For those who see more than readers do

insider-bar = Trạng thái của mục này
edition-live = Đây là phiên bản { $version }, đúng như độc giả thấy.
edition-ahead = Đây là phiên bản { $version }. Độc giả vẫn đang đọc phiên bản { $live }.
edition-private = Chưa xuất bản. Những người được trao vai trò có thể đọc.
edition-blocked = Độc giả không mở được mục này khi thế giới của nó chưa công khai.
edition-trashed = Mục này đang ở trong thùng rác của bạn.
edition-override = Bạn đang mở bản nháp của người khác với quyền quản trị viên. Việc này được ghi lại và chủ sở hữu sẽ được thông báo.
edition-see-live = Xem bản độc giả thấy
edition-see-latest = Về bản mới nhất
open-submission = Mở bài gửi
prepare-to-publish = Xem lại và xuất bản

## The reading view

reader-title = { $chapter } · { $story }
reader-place = Chương { $number }/{ $count }
reader-leave = Về câu chuyện này
reader-onward = Đọc tiếp
reader-next = Chương sau
reader-previous = Chương trước
reader-end = Hết
reader-more-from = Vẫn còn nhiều điều chờ bạn ở { $world }.
reader-nothing-yet = Chưa có gì được viết.
edition-inherited = Chưa xuất bản, nhưng mọi người có vai trò trong thế giới của nó đều đọc được.
