import { DMI_HELD_BUTTONS, DMI_MENUS, type DmiButton, type DmiDisplay } from '../../language';

type Menu = keyof typeof DMI_MENUS;
const MENUS = Object.keys(DMI_MENUS) as Menu[];

export const BUTTONS: readonly DmiButton[] = [...Object.values(DMI_MENUS).flat(), 'Close'];

/** The seconds that a press takes. */
export const pressTime = (button: DmiButton): number => (DMI_HELD_BUTTONS.includes(button) ? 2 : 0.2);

/** The next button on the way to one that may be in another window. A menu is opened by the button of its name. */
export function nextPress(target: DmiButton, { window, buttons }: DmiDisplay): DmiButton {
  if (buttons.includes(target)) return target;
  let button = target;
  for (let menu = menuOf(button); menu; menu = menuOf(button)) {
    if (menu === window) return button;
    if (menu === 'Default') break;
    button = menu;
  }
  return 'Close';
}

function menuOf(button: DmiButton): Menu | undefined {
  return MENUS.find((menu) => (DMI_MENUS[menu] as readonly DmiButton[]).includes(button));
}
