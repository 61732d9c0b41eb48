"use strict";

const comment = document.getElementById("comment");
comment.value ||= draft.saved ?? "";
comment.addEventListener("input", () => draft.save(comment.value));
