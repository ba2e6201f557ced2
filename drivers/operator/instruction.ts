import { DMI_HELD_BUTTONS, type DmiInput } from '../../src/language';
import { ENTRY_FIELDS, filledIn } from '../../src/web/entry-fields';
import type { Sighting } from '../../src/web/prompts';

/** An input in words. `seen` is what the operator last said that the DMI shows. */
export function instructionFor(input: DmiInput, seen: Sighting | undefined): string {
  switch (input.action) {
    case 'press':
      return DMI_HELD_BUTTONS.includes(input.button) ? `Hold "${input.button}" for 2 s` : `Press "${input.button}"`;
    case 'validate':
      return 'Answer "Yes" in the validation window';
    case 'acknowledge':
      return `Acknowledge ${seen?.acknowledgement ?? 'what the DMI asks for'}`;
    case 'enter': {
      const fields = ENTRY_FIELDS[input.window];
      const values = filledIn(input).map(([name, text]) => `${fields[name]?.label ?? name} = ${text}`);
      return `In the ${input.window} window, ${values.length > 0 ? `enter ${values.join('; ')}` : 'confirm what it offers'}`;
    }
  }
}
