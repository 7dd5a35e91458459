// Tabs, with the keys that screen readers announce for them.
import { button, element } from './dom.js';

/** A tab. Its panel is made when it is first chosen. */
export interface Tab {
  name: string;
  badge?: HTMLElement;
  render(): HTMLElement;
}

/** Makes the row of tabs, followed by their panels. */
export function tabs(list: Tab[], initial: string, onChange: (name: string) => void): HTMLElement[] {
  const panels = list.map(({ name }) =>
    element('div', { role: 'tabpanel', id: `panel-${name}`, 'aria-labelledby': `tab-${name}`, tabindex: '0' }),
  );
  const buttons = list.map(({ name, badge }, index) => {
    const tab = button(name, () => choose(index), { role: 'tab', id: `tab-${name}`, 'aria-controls': `panel-${name}` });
    if (badge) tab.append(' ', badge);
    tab.addEventListener('keydown', (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined) return;
      event.preventDefault();
      const next = (target + list.length) % list.length;
      choose(next);
      buttons[next].focus();
    });
    return tab;
  });

  function choose(chosen: number): void {
    for (const [index, tab] of buttons.entries()) {
      tab.setAttribute('aria-selected', String(index === chosen));
      tab.tabIndex = index === chosen ? 0 : -1;
      panels[index].hidden = index !== chosen;
    }
    if (!panels[chosen].hasChildNodes()) panels[chosen].append(list[chosen].render());
    onChange(list[chosen].name);
  }

  choose(list.findIndex(({ name }) => name === initial));
  return [element('div', { role: 'tablist', 'aria-label': 'Views of the message' }, ...buttons), ...panels];
}
