// An odometer under test: start-up, cycle and commands.
import { expect, expectLater, test } from 'playwright-etcs';
import { ACKNOWLEDGEMENT, allIn, between, clauses, DONE, MEASUREMENT, startOdometer, STATUS } from './support';

test.use({ underTest: 'odometer' });
test.beforeEach(({ kernel }) => kernel.check('frames'));

test(
  'is silent until it is configured, and then reports its self-test and its accuracy',
  { tag: clauses('1.4.4', '3.1', '3.2', '3.3.1', '3.4.2', '3.5.13', '3.5.14', '3.5.18') },
  async ({ lab, kernel }) => {
    await lab.powerOn();
    expectLater(kernel).not.toBeSent(MEASUREMENT, {}, { within: 3 });
    await lab.wait(3);

    await kernel.configure();
    const accuracy = { M_ODOACC: { min: 1 }, M_VACC_D0: between(1, 1000), M_VACC_D1: between(1, 1000) };
    await expect(kernel).toBeSent(STATUS, { Q_CMD_OK: DONE, Q_CONTROL: allIn(0), ...accuracy });
    await expect(kernel).toBeSent(MEASUREMENT, { V_TRAIN: 0, Q_DIRECTION: 0 });
  },
);

for (const cycle of [0.1, 0.25, 1]) {
  test(
    `measures every ${cycle} s, by the kernel's clock`,
    { tag: clauses('3.4.1', '3.5.23', '4.1', '5') },
    async ({ lab, kernel }) => {
      kernel.check('cycle');
      await startOdometer({ lab, kernel }, cycle);
      await lab.wait(3);
    },
  );
}

test('takes a new cycle while it runs', { tag: clauses('3.3.1', '3.5.23') }, async ({ lab, kernel }) => {
  kernel.check('cycle');
  await startOdometer({ lab, kernel });
  await kernel.configure({ cycle: 0.5 });
  await expect(kernel).toBeSent(STATUS, { Q_CMD_OK: DONE });
  await lab.wait(3);
});

test(
  'acknowledges a balise group and a discard, each by its time, and names the last group in its status',
  { tag: clauses('3.3.2', '3.3.3', '3.4.3', '3.5.15', '3.5.16', '3.5.17') },
  async ({ lab, kernel }) => {
    await startOdometer({ lab, kernel });
    const passed = await kernel.pass({ id: 16382, linked: [{ id: 2, distance: 3276.7, accuracy: 0.1 }] });
    await expect(kernel).toBeSent(ACKNOWLEDGEMENT, { T_TRAIN: passed, Q_CMD_OK: DONE });
    const discarded = await kernel.discard(2);
    await expect(kernel).toBeSent(ACKNOWLEDGEMENT, { T_TRAIN: discarded, Q_CMD_OK: DONE });

    await kernel.configure();
    await expect(kernel).toBeSent(STATUS, { NID_LPB: 352 * 2 ** 14 + 16382 });
  },
);

test('takes nothing from a corrupt frame', { tag: clauses('5') }, async ({ lab, kernel }) => {
  await startOdometer({ lab, kernel });
  const discard = { M_PACKETUSER: 0x03, groups: [{ NID_C: 352, NID_BG: 2 }] } as const;
  await kernel.send(discard, { corrupt: true });
  await expect(kernel).not.toBeSent(ACKNOWLEDGEMENT);
  await kernel.send(discard);
  await expect(kernel).toBeSent(ACKNOWLEDGEMENT, { Q_CMD_OK: DONE });
});

test(
  'takes the counter, the group and the interval that the kernel sets',
  { tag: clauses('1.6', '3.3.6') },
  async ({ lab, kernel }) => {
    test.skip(!kernel.advanced, 'Packet 06h is for an advanced odometer platform.');
    await startOdometer({ lab, kernel });
    const values = { D_TRAIN: 1_000_000, NID_C: 352, NID_BG: 77, DL_DOUBTOVER: 120, DL_DOUBTUNDER: 80 };
    await kernel.send({ M_PACKETUSER: 0x06, ...values });
    await expect(kernel).toBeSent(STATUS, { Q_CMD_OK: DONE });
    await expect(kernel).toBeSent(MEASUREMENT, values);
  },
);

test(
  'measures truly while it is told of forces and gradients',
  { tag: clauses('1.6', '3.3.4', '3.3.5', '3.5.6', '3.5.11', '3.5.12') },
  async ({ lab, train, kernel }) => {
    test.skip(!kernel.advanced, 'Packets 04h and 05h are for an advanced odometer platform.');
    for (const check of ['cycle', 'distance', 'speed'] as const) kernel.check(check);
    await startOdometer({ lab, kernel });
    await kernel.pass({ id: 1 });
    const changes = [{ D_GRADIENT: 500, G_A: 0 }];
    await kernel.send({ M_PACKETUSER: 0x05, NID_C: 352, NID_BG: 1, Q_SCALE: 1, Q_GRDMTD: 0, G_A: 0, changes });
    await kernel.send({ M_PACKETUSER: 0x04, M_FORCE: 0b0100 });
    await train.drive({ speed: 30 });
    await kernel.send({ M_PACKETUSER: 0x04, M_FORCE: 0b0001 });
    await train.stop();
  },
);
