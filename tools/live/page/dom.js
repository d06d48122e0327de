/* Small builders. Children that are strings become text, and never markup. */

export function element(tag, classes = "", ...children) {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  made.append(...children.filter(Boolean));
  return made;
}

export function button(name, action, classes = "") {
  const made = element("button", `live-button ${classes}`, name);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

export function link(words, address) {
  return Object.assign(element("a", "", words), { href: address });
}

/** Screen readers speak whatever is put into it. */
export function spoken(tag, classes) {
  const made = element(tag, classes);
  made.setAttribute("role", "status");
  return made;
}

export function listed(words) {
  return new Intl.ListFormat("en-GB").format(words);
}

export function counted(count, thing) {
  return `${count} ${thing}${count === 1 ? "" : "s"}`;
}
