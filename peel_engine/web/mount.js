// Puts a widget on a page. A widget's module exports `create(host, send)`, which returns `update(props, dark)`
// and `destroy()`.

const widgets = new WeakMap();

export async function mount(host, module, props, dark, send = () => {}) {
  if (!host.isConnected) return;
  host.className = "pe";
  host.style.colorScheme = dark ? "dark" : "light";
  for (const [name, colour] of Object.entries(props.look.colours)) {
    host.style.setProperty(`--pe-${name}`, (dark && props.look.dark[colour]) || colour);
  }
  if (!widgets.has(host)) widgets.set(host, module.create(host, send));
  widgets.get(host).update(props, dark);
}

export function unmount(host) {
  widgets.get(host)?.destroy();
  widgets.delete(host);
}
