import { DARK_DISPLAY, symbolStatus, systemStatus, type DmiDisplay, type DmiSymbol } from '../../language';
import type { Display, Request, Toggle } from '../kernel/kernel';
import type { StatusText } from '../kernel/status-texts';
import type { Unit } from '../kernel/unit';
import { RECORDER_VERSION } from '../recorder/recorder';
import { ACKNOWLEDGEMENT_ACTIONS } from '../tables/driver-actions';

const KEYS = Object.keys(DARK_DISPLAY) as (keyof DmiDisplay)[];
const SOUNDS = { info: 1, overspeed: 2, warning: 4 };
const NOTICE_SECONDS = 30;
/** The ms between one acknowledgement and the next request. */
const PAUSE = 1000;

/** A place on the screen that holds one symbol at a time. */
export type Slot = 'mode' | 'level' | 'announcement' | 'radio' | 'request';

function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

function switchIn<T>(set: Set<T>, member: T, on: boolean): boolean {
  if (set.has(member) === on) return false;
  if (on) set.add(member);
  else set.delete(member);
  return true;
}

/** What the DMI shows. Its changes go out once a cycle, with their juridical records. */
export class Screen implements Display {
  readonly toggled = { 'Speed information': false, 'Geographical position': false, 'Tunnel stopping area': false };
  readonly offered = new Set<Toggle>();
  private requests: Request[] = [];
  private nextRequestAt = 0;
  private readonly symbols = new Set<DmiSymbol>();
  private slots: Partial<Record<Slot, DmiSymbol>> = {};
  private readonly texts = new Set<StatusText>();
  /** Texts that end by themselves, with the time of that. */
  private readonly notices = new Map<StatusText, number>();
  private tripReason: StatusText | undefined;
  private wanted = { ...DARK_DISPLAY };
  private readonly shown = { ...DARK_DISPLAY };
  private listsChanged = false;
  private changed = false;
  private wasLit = false;

  constructor(private readonly unit: Unit) {}

  /** 4.4.2.1. */
  get lit(): boolean {
    const { inputs, mode } = this.unit;
    return inputs.cab !== undefined && mode !== 'NP' && mode !== 'IS';
  }

  /** The request whose turn it is. */
  get request(): Request | undefined {
    return this.unit.time >= this.nextRequestAt ? this.requests[0] : undefined;
  }

  symbol(symbol: DmiSymbol, shown: boolean): void {
    if (switchIn(this.symbols, symbol, shown)) this.listsChanged = true;
  }

  place(slot: Slot, symbol: DmiSymbol | undefined): void {
    if (this.slots[slot] === symbol) return;
    this.slots[slot] = symbol;
    this.listsChanged = true;
  }

  status(text: StatusText, shown: boolean): void {
    if (switchIn(this.texts, text, shown)) this.listsChanged = true;
  }

  /** Shows a text for some seconds from now; for Infinity, until `dismissNotices`. */
  notify(text: StatusText, seconds = NOTICE_SECONDS): void {
    if (!this.notices.has(text)) this.listsChanged = true;
    this.notices.set(text, this.unit.time + seconds * 1000);
  }

  dismissNotices(): void {
    this.endNotices((until) => until === Infinity);
  }

  showTripReason(reason: StatusText | undefined): void {
    this.tripReason = reason;
    this.listsChanged = true;
  }

  set<Key extends keyof DmiDisplay>(key: Key, value: DmiDisplay[Key]): void {
    if (same(this.wanted[key], value)) return;
    this.wanted[key] = value;
    this.changed = true;
  }

  ask(request: Request): void {
    if (!this.requests.includes(request)) this.requests.push(request);
  }

  withdraw(request: Request): void {
    if (this.requests.includes(request)) this.requests = this.requests.filter((other) => other !== request);
  }

  acknowledge(): void {
    const { request, unit } = this;
    if (!request) return;
    this.requests.shift();
    this.nextRequestAt = unit.time + PAUSE;
    unit.recorder.driverAction(ACKNOWLEDGEMENT_ACTIONS[request.what]);
    request.acknowledged();
  }

  offer(toggle: Toggle, enabled: boolean): void {
    switchIn(this.offered, toggle, enabled);
  }

  sound(sound: keyof typeof SOUNDS): void {
    if (this.lit) this.unit.record({ NID_MESSAGE: 22, DMI_SOUND_STATUS: SOUNDS[sound] });
  }

  /** On entering NP, SF or IS. */
  clear(): void {
    for (const each of [this.symbols, this.texts, this.notices, this.offered]) each.clear();
    for (const toggle of Object.keys(this.toggled) as Toggle[]) this.toggled[toggle] = false;
    this.requests = [];
    this.slots = {};
    this.wanted = { ...DARK_DISPLAY };
    this.changed = this.listsChanged = true;
  }

  flush(): void {
    const { request, lit } = this;
    if (this.notices.size > 0) this.endNotices((until) => until <= this.unit.time);
    this.place('request', request?.symbol);
    this.set('acknowledgement', request?.what ?? null);
    if (this.listsChanged) this.makeLists();
    if (this.changed || lit !== this.wasLit) this.send(lit ? this.wanted : DARK_DISPLAY);
    this.changed = false;
    this.wasLit = lit;
  }

  private endNotices(ends: (until: number) => boolean): void {
    for (const [text, until] of this.notices) if (ends(until)) this.listsChanged = this.notices.delete(text);
  }

  private makeLists(): void {
    this.listsChanged = false;
    const placed = Object.values(this.slots).filter(Boolean);
    this.set('symbols', [...this.symbols, ...placed].sort());
    const reason = this.tripReason ? [this.tripReason] : [];
    this.set('statusMessages', [...new Set([...reason, ...this.notices.keys(), ...this.texts])]);
  }

  private send(display: DmiDisplay): void {
    const { unit, shown } = this;
    let changes: Partial<DmiDisplay> | undefined;
    for (const key of KEYS) {
      if (!same(shown[key], display[key])) ((changes ??= {}) as Record<string, unknown>)[key] = display[key];
    }
    if (!changes) return;
    Object.assign(shown, changes);
    unit.emit({ port: 'DMI', changes });
    if (changes.symbols)
      unit.record({ NID_MESSAGE: 21, DMI_SYMB_STATUS: symbolStatus(changes.symbols, RECORDER_VERSION) });
    if (changes.statusMessages) {
      unit.record({ NID_MESSAGE: 23, SYSTEM_STATUS_MESSAGE: systemStatus(changes.statusMessages, RECORDER_VERSION) });
    }
    if (changes.acknowledgement) this.sound('info');
  }
}
