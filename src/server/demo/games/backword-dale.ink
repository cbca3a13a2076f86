VAR temper = 2
VAR penny = true
VAR knows = false
VAR pie = false

-> bridge

=== bridge ===
# title: The Bridge
The carrier’s cart leaves Backword Dale at four, and your trunk is already on it. You are going over the pass to be a clockmaker. You told your brother Wilf a year ago today, so that he would have time to get used to it, and he said, “Ah,” and went out.
This morning, after twenty-six years of sharing a mill, he looked up from his porridge and asked if you would be wanting the good ladder.
You have an hour, one penny, and a number of things to say. At the top of the common stands the Dawdle, which will take any words you give it and hand them back in as many years as you like.
* [Go straight up to the Hearkener’s hut] -> hut
* [Walk it off along the lane first] -> lane

=== hut ===
# title: The Hearkener’s Hut
This week’s list is pinned beside the door, with a piece gone from the bottom. Inside, you put your penny on the table. The inkwell jumps.
“That was a thirtieth-stone sort of noise. You’ll have some tea first.” # speaker: Keziah Thrupp
She opens a cupboard and looks into it for a long time. You can see the cups from where you are standing.
* [Sit down and wait for the tea]
    ~ temper = temper - 1
    -> tea
* [Pick up your penny and go out]
    ~ temper = temper + 1
    -> common

=== tea ===
# title: The Cups
The cups take ten minutes. Having nothing else to do, you tell her about the ladder. It sounds smaller indoors.
“He was the same as a boy. He shut his thumb in that gate once, and stood there till somebody asked him.” # speaker: Keziah Thrupp
She pours. The Book of Dues lies at her elbow, and she moves the milk jug on to it.
“Anyone may look up a day. It’s a penny, same as shouting. I mention it to everybody.” # speaker: Keziah Thrupp
She has never mentioned it before.
* [Spend your penny to see today’s page]
    ~ penny = false
    ~ knows = true
    It is the last line. W. Heald, first stone, a quarter past four. So that is where he went, a year ago, when he went out. He knows perfectly well when the cart leaves.
    -> common
* [Keep your penny and thank her for the tea]
    -> common

=== lane ===
# title: Nether Cottage
Tib Garside is in the lane with a goose under her arm. There is a scrap of paper stuck to its beak. Next door, Annis Mell is setting a pie on the wall to cool.
“The ladder? He never! You go up there and give him ten minutes. Start with his ears.” # speaker: Tib Garside
“Or you might take him this. I’ve known a pie do a great deal of damage.” # speaker: Annis Mell
* [Let Tib help you with the wording]
    ~ temper = temper + 1
    She has a gift. By the end of the lane you are angry about things that happened when you were six.
    -> common
* [Take the pie]
    ~ pie = true
    ~ temper = temper - 1
    It is rhubarb, and very hot. It is hard to stamp while carrying it.
    -> common

=== common ===
# title: The Common
The numbered stones run down the grass in a line. Linnet Orrow is sitting on the ninth with her dog, frowning at the ewes, one of which has got its head through a hurdle.
{knows: She looks at your face and sees that you have already been told.|She looks at you as if you were a sum.}
“Ninety. But I can’t lift her and hold the bars as well.” # speaker: Linnet Orrow
You are wearing your only good coat.
* [Kneel in the mud and lift the ewe]
    ~ temper = temper - 1
    -> hurdle
* [Say you have a cart to catch] -> stones

=== hurdle ===
# title: One Short
The ewe comes out backwards, treads on your hand and walks off with an injured look. Linnet lends you her cuff.
“There were twelve on Monday’s list, and now there’s eleven. A goose had the bottom one. It was your Wilf, first stone, today at a quarter past four.” # speaker: Linnet Orrow
{knows: You say that you know, and that it cost you a penny.|You say that the cart goes at four.}
“I saw him do it. He waited till the cart was over the hill, to be sure of the time. Then he took his hat off.” # speaker: Linnet Orrow
~ knows = true
* [Get up and brush your knees] -> stones

=== stones ===
# title: Ten to Four
The cliff goes up three hundred feet, grey and attentive. Down at the bridge the carrier is taking the nosebag off his horse. Beyond him you can see the mill, and you notice that the wheel has stopped.
{temper >= 2: Your ears are hot, and you have your opening sentence ready.|You try to remember your opening sentence. It had the word “porridge” in it.}
{penny: Keziah has come to her door with the book, in case she is wanted.|Your pocket is empty, and the Hearkener does not give credit.}
* {penny and temper >= 2} [Give Wilf your opinion from the thirtieth stone] -> ending_opinion
* {penny and temper < 2} [Leave Wilf a word at the first stone] -> ending_first_stone
* {knows} [Sit down and wait for a quarter past] -> ending_quarter_past
* {pie or temper < 1} [Run to the mill and say it to his face] -> ending_mill
* [Go down and get on the cart] -> ending_cart

=== ending_opinion ===
# title: The Thirtieth Stone
You pay, and plant your feet, and the cliff lifts it all off your lips without a sound. It takes seven minutes. You catch the cart at a run, feeling wonderfully clean.
At the top of the pass the carrier stops to rest the horse, and you go round to sit on your trunk. Something long has been roped beneath it, under a sack. It is the good ladder. He has put in two new rungs.
You come home every Christmas after that, and are so considerate that Wilf asks if you are ill.
“Twenty-nine years to go. The band gets very booked up, you know.” # speaker: Keziah Thrupp
-> END

=== ending_first_stone ===
# title: The First Stone
You pay, and stand a moment, and find that what you have to say is mostly about the sluice. It sticks in wet weather. He should kick it low down on the left, and not go out on the plank alone. Then you say one other thing, quickly, and run for the cart.
“Short. They’re generally the ones that keep.” # speaker: Keziah Thrupp
A year and three days later a letter reaches the clockmaker’s shop. It is the first your brother has ever written, and there is flour in the fold.
It says, “Knew about the sluice. Did not know the other. Same here. W. Heald (brother).”
-> END

=== ending_quarter_past ===
# title: A Quarter Past Four
You sit on the grass and watch your trunk go over the pass without you. The church strikes the quarter. The rooks get up.
“WELL, YOU’LL HAVE GONE,” says your brother, in every kitchen in the dale. “SO I CAN SAY. I’VE KNOWN YOU WERE TOO GOOD FOR THE MILL SINCE YOU MENDED MOTHER’S CLOCK WITH A HAIRPIN. I SHAN’T LET ON I MIND, OR YOU’D STOP. I SHALL TALK ABOUT LADDERS OR SOMETHING.”
“Forty-one words. That’s more than he did all winter.” # speaker: Linnet Orrow
Down at the mill a door opens. A floury figure comes out, sees you sitting there, and tries to get behind the water butt.
There is another cart on Saturday. He carries your sandwiches to it.
-> END

=== ending_mill ===
# title: The Mill
Wilf is sitting on a sack in the quiet. He has got out two plates from habit, and is looking at the second one.
{pie: You put the pie on it.|You turn it over and put it back on the shelf, and then take it down again.}
You tell him that you will miss him, and that he is a great lump. It is a shock to hear the words come out at the same time as you say them. Nobody in your family has tried it before.
“Ah,” says Wilf. He wipes his face, which makes paste. Then he looks at the clock and turns quite white, even for him.
“You’d best run,” he says. “There’s something due, and I can’t be looked at during it.”
He runs with you, and holds the horse, and waves until the bend.
-> END

=== ending_cart ===
# title: The Pass
You climb up beside the carrier and keep your back to the north, as you were brought up to. {penny: The penny stays in your pocket.|Your hands stay in your pockets.}
A little after the quarter, high on the pass, the horse turns one ear. A long way behind you a man’s voice is going on about something, steadily, with all the corners worn off by the distance. {knows: You know whose it is. He went to some trouble not to be overheard, and you let him have that.|You suppose it is somebody’s chimney.}
In the town you go into a tunnel under the canal and say, “Hello,” and it says, “Hello,” at once, without thinking it over. It seems a shallow sort of place. That night you buy a stamp.
-> END
