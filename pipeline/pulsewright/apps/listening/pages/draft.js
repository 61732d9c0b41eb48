"use strict";

// The draft is what the listener has entered on this page and not yet sent. It outlasts a reload
// and a closed tab. The browser keeps one for each test, and the test's next page discards it.
const draft = (() => {
  const { test, page } = document.currentScript.dataset;
  try {
    const stored = JSON.parse(localStorage.getItem(test));
    const save = (saved) => localStorage.setItem(test, JSON.stringify({ page, saved }));
    const saved = stored?.page === page ? stored.saved : null;
    save(saved);
    return { saved, save };
  } catch {
    // The test still works in a browser that allows no storage.
    return { saved: null, save() {} };
  }
})();

const comment = document.getElementById("comment");
if (comment) comment.value ||= draft.saved ?? "";
comment?.addEventListener("input", () => draft.save(comment.value));
