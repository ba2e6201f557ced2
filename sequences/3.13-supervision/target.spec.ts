import { expect, expectLater, packets, test } from 'playwright-etcs';
import { at, EXACT_ODOMETRY, safeFront, START_LRBG } from '../support';
import { GAMMA, LAMBDA } from './trains';

test.use(EXACT_ODOMETRY);

// The train runs at 100 km/h towards a target at 2,500 m, and does not brake.
const SPEED = 100;
const TARGET = 2500;
const length = TARGET - START_LRBG;
const v = SPEED / 3.6;

for (const model of [LAMBDA, GAMMA]) {
  const downhill = (9.81 * 20) / (1000 + 10 * model.rotatingMass); // 3.13.4.3.2

  for (const { target, tag, targetSpeed = 0, gradient = 0, slippery = false, deceleration = model.safe } of [
    { target: 'an EOA', tag: [model.tag, '@3.13.9.3.6.2'] },
    { target: 'an LOA of 60 km/h', tag: ['@3.13.8.3'], targetSpeed: 60 },
    {
      target: 'an EOA on a falling gradient',
      tag: ['@3.13.4.1.1'],
      gradient: -20,
      deceleration: model.safe - downhill,
    },
    { target: 'an EOA on slippery rail', tag: ['@3.13.6.2.1.3'], slippery: true, deceleration: 0.6 },
  ]) {
    test(
      `a ${model.name} train runs towards ${target}`,
      { tag: [...tag, '@3.13.10.4'] },
      async ({ bench, lab, train, rbc, jru, dmi, tiu }) => {
        lab.configure({ ...model.scenario, holdProfile: true });
        const nationalValues = packets.nationalValues({
          inhibitSpeedCompensation: true,
          reducedAdhesionDecelerations: [0.6, 0.6, 0.6],
        });
        await lab.startIn({ level: 'L2', mode: 'FS', nationalValues });
        await rbc.send({
          NID_MESSAGE: 3,
          packets: [
            packets.radioAuthority({ length, targetSpeed }),
            packets.gradient({ gradient, length }),
            packets.speedProfile({ speed: 110, length }),
            packets.adhesion({ from: 0, length, slippery }),
          ],
        });

        // 3.13.9.3.2 to 3.13.9.3.6. The EBD passes a target speed dV_ebi above it.
        const [foot, kto] = targetSpeed > 0 ? [(targetSpeed + 7.5) / 3.6, model.kto] : [0, 1];
        const serviceTime = kto * model.serviceTime;
        const ebi = TARGET - (v ** 2 - foot ** 2) / (2 * deceleration) - v * kto * model.emergencyTime;
        const sbi = ebi - v * serviceTime;
        const warning = sbi - v * 2;
        const permitted = sbi - v * 4;
        const indication = permitted - v * (Math.max(0.8 * serviceTime, 5) + 4);

        const front = safeFront(bench, START_LRBG);
        expectLater(dmi).toShow(
          { monitoring: 'TSM', status: 'indication', targetSpeed },
          at(front.maxReaches(indication), SPEED),
        );
        expectLater(dmi).toShow({ status: 'overspeed' }, at(front.maxReaches(permitted), SPEED));
        expectLater(dmi).toShow({ status: 'warning' }, at(front.maxReaches(warning), SPEED));
        expectLater(dmi).toShow({ status: 'intervention', symbol: 'ST01' }, at(front.maxReaches(sbi), SPEED));
        expectLater(tiu).toCommand('tractionCutOff', at(front.maxReaches(warning), SPEED, 1));
        expectLater(tiu).toCommand('serviceBrake', at(front.maxReaches(sbi), SPEED, 1));
        expectLater(tiu).toCommand('emergencyBrake', at(front.maxReaches(ebi), SPEED, 1));
        expectLater(jru).toRecord(
          'SPEED AND DISTANCE MONITORING INFORMATION',
          { M_SDMSUPSTAT: 4, V_TARGET: targetSpeed },
          at(front.maxReaches(sbi), SPEED, 2),
        );
        await train.drive({ speed: SPEED, to: ebi + 50 });
      },
    );
  }
}

test(
  'on slippery rail the time to the indication is shown for its last 14 s',
  { tag: '@3.13.10.3.10' },
  async ({ lab, train, dmi }) => {
    const asked = 'time to indication';
    await lab.startIn({
      level: 'L1',
      mode: 'FS',
      authority: { length: 1500, speed: 70 },
      nationalValues: packets.nationalValues({ reducedAdhesionDecelerations: [asked, asked, asked] }),
      packets: [packets.adhesion({ from: 0, length: 2000 })],
    });
    train.setSpeed(60);

    const shown = expectLater(dmi).toShow({ monitoring: 'CSM', timeToIndication: 14 }, { between: [200, 1500] });
    await expect(dmi).toShow({ monitoring: 'TSM' }, { since: shown, within: [13, 15] });
    await expect(dmi).not.toShow({ timeToIndication: { min: 0 } }, { holds: 'at-end' });
  },
);
