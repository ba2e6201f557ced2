// The command lines of V.250.

export interface AtCommand {
  /** Upper case, such as E, &D, S12, D or +COPS. */
  name: string;
  /** `set` is a value after "=", or straight after the name. */
  form: 'run' | 'set' | 'read' | 'test';
  /** Without their quotes. */
  values: string[];
}

const COMMAND = /^(?:([+^$%*#][A-Z][\w!%\-./:]*|S\d+)(=\?|\?|=(?:"[^"]*"|[^;"])*)?|D([^;]*)|(&?[A-Z])(\d*));?/i;
const S_REGISTER = /^(S\d+)=(\d*);?/i;

/** The commands that follow "AT". Undefined if the line makes no sense. */
export function parseCommands(line: string): AtCommand[] | undefined {
  const commands: AtCommand[] = [];
  let rest = line.replace(/("[^"]*")|\s/g, '$1');
  while (rest) {
    const register = S_REGISTER.exec(rest);
    const match = register ?? COMMAND.exec(rest);
    if (!match) return undefined;
    commands.push(
      register ? { name: register[1]!.toUpperCase(), form: 'set', values: [register[2]!] } : commandOf(match),
    );
    rest = rest.slice(match[0].length);
  }
  return commands;
}

function commandOf([, extended, suffix = '', dialled, basic = '', digits]: RegExpExecArray): AtCommand {
  if (dialled !== undefined) return { name: 'D', form: 'set', values: [dialled] };
  if (!extended) return { name: basic.toUpperCase(), form: 'set', values: [digits || '0'] };
  const form = suffix === '' ? 'run' : suffix === '?' ? 'read' : suffix === '=?' ? 'test' : 'set';
  const values = form === 'set' ? suffix.slice(1).split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/) : [];
  return { name: extended.toUpperCase(), form, values: values.map((value) => value.replaceAll('"', '')) };
}

/** The digits of a dial string, without the prefix that asks for a priority (eMLPP), as in *751#. */
export const dialledNumber = (dialled: string): string => dialled.replace(/^.*#/, '').replace(/\D/g, '');

/** Collects command lines. As a modem does, it passes over all that comes before "AT". */
export class CommandLine {
  private text = '';

  /** What followed "AT", if this byte ends a line. */
  take(byte: number): string | undefined {
    const character = String.fromCharCode(byte);
    const begun = /^at/i.test(this.text);
    if (!begun) this.text = this.text.slice(-1) + character;
    else if (character === '\b') this.text = `AT${this.text.slice(2, -1)}`;
    else if (character !== '\r') this.text = this.text.length < 512 ? this.text + character : '';
    if (!begun || character !== '\r') return undefined;
    const line = this.text.slice(2);
    this.text = '';
    return line;
  }
}
