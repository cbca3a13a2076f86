// A line that starts with two slashes is a note to yourself.
// Change anything here, and watch the play-test beside it follow.
VAR has_lantern = false

-> gate

=== gate ===
# title: The Gate
The gate is shut, and it is getting dark. A lantern hangs on the post.

* [Take the lantern]
    ~ has_lantern = true
    It is still warm.
* "Hello[!"]," you call. Nobody answers.
- The gate swings open by itself.

* [Go in] -> garden
* [Go home] -> home

=== garden ===
{has_lantern: By its light you find the path.|You walk straight into a pond.}
-> END

=== home ===
You have always wondered since.
-> END
