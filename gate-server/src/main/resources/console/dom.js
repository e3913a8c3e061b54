// Builds and updates elements. A string only ever becomes a text node, so no name can turn into markup.

const HANDLERS = ['onclick', 'onchange', 'onsubmit'];

const nodes = (children) => [children].flat(Infinity).filter((child) => child || child === 0);

/** h('a.button', {href}, ...children). The attributes may be left out, and empty children are skipped. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name === 'style') {
      Object.assign(element.style, value);
    } else if (HANDLERS.includes(name)) {
      element[name] = value;
    } else if (value !== false && value != null) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  element.append(...nodes(children));
  return element;
}

export function replace(parent, ...children) {
  parent.replaceChildren(...nodes(children));
}

/** Changes only what differs, so that focus, selection and scrolling outlast a refresh. */
export function update(parent, ...children) {
  const wanted = document.createDocumentFragment();
  wanted.append(...nodes(children));
  updateChildren(parent, wanted);
}

function updateChildren(shown, wanted) {
  const children = [...wanted.childNodes];
  children.forEach((child, index) => {
    const old = shown.childNodes[index];
    if (!old) {
      shown.append(child);
    } else if (old.nodeName !== child.nodeName || old.dataset?.key !== child.dataset?.key) {
      old.replaceWith(child);
    } else if (child instanceof Element) {
      updateElement(old, child);
    } else if (old.nodeValue !== child.nodeValue) {
      old.nodeValue = child.nodeValue;
    }
  });
  while (shown.childNodes.length > children.length) {
    shown.lastChild.remove();
  }
}

function updateElement(shown, wanted) {
  shown.getAttributeNames().filter((name) => !wanted.hasAttribute(name)).forEach((name) => shown.removeAttribute(name));
  for (const { name, value } of wanted.attributes) {
    if (name === 'style') {
      // The content security policy forbids setting the attribute itself.
      shown.style.cssText = value;
    } else if (shown.getAttribute(name) !== value) {
      shown.setAttribute(name, value);
    }
  }
  HANDLERS.forEach((name) => (shown[name] = wanted[name]));
  updateChildren(shown, wanted);
}
