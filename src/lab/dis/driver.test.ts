import { describe, expect, it } from 'vitest';
import { DMI_MENUS, type DmiWindow } from '../../language';
import { setUp } from '../testing/bench';

/** A DMI with all its menus, in which Close leads to the default window. */
async function atWindow(first: DmiWindow) {
  const lab = setUp();
  const open = (window: DmiWindow) =>
    lab.unit.show({
      window,
      buttons: [...(DMI_MENUS[window as 'Main'] ?? []), ...(window === 'Default' ? [] : ['Close' as const])],
    });
  lab.unit.onInput = (signal) => {
    if (signal.port !== 'DMI' || signal.input.action !== 'press') return;
    const { button } = signal.input;
    if (button === 'Close' || button in DMI_MENUS) open(button === 'Close' ? 'Default' : (button as DmiWindow));
  };
  await lab.control.wait(0);
  open(first);
  await lab.control.wait(0.1);
  return lab;
}

describe('the driver', () => {
  it('finds the way through the menus, as one stimulus', async () => {
    const { driver, journal } = await atWindow('Special');
    await driver.select('Contact last RBC');
    expect(journal.of('driver').map(({ input }) => 'button' in input && input.button)).toEqual([
      'Close',
      'Main',
      'Radio data',
      'Contact last RBC',
    ]);
    expect(journal.stimuli.filter(({ kind }) => kind === 'driver')).toHaveLength(1);
  });

  it('holds a delay-type button for 2 s', async () => {
    const { driver, control } = await atWindow('Main');
    await driver.press('Shunting');
    expect(control.time).toBe(2.2);
  });

  it('is blocked after 15 s, and says what the DMI shows', async () => {
    const { driver, control, unit, facility, journal } = await atWindow('Override');
    unit.show({ acknowledgement: 'OS' });
    await expect(driver.acknowledge(['SR', 'UN'])).rejects.toThrow(
      'the DMI does not ask to acknowledge SR or UN: it shows the Override window; offers EOA, Close; asks to acknowledge OS',
    );
    expect([facility.halted?.cause, control.time, journal.of('driver')]).toEqual(['blocked', 15.2, []]);
  });

  it('types only into the window that is shown', async () => {
    const { driver, journal } = await atWindow('Driver ID');
    await driver.enter('Driver ID', '42');
    await expect(driver.enter('Level')).rejects.toThrow('does not show the Level window');
    expect(journal.of('driver')).toMatchObject([{ input: { action: 'enter', window: 'Driver ID', value: '42' } }]);
  });
});
