import { describe, expect, it } from 'vitest';
import { setUp } from '../testing/bench';

describe('the train interface', () => {
  it('sends its state once, and then upon change', async () => {
    const { tiu, unit } = setUp();
    await tiu.set({ cab: 'B', trainIntegrity: false, sleeping: true });
    await tiu.set({ cab: 'B', setSpeed: 80 });
    expect(unit.got(10)).toMatchObject([
      {
        M_CAB_ST: 0b001,
        M_DIRECTIONCONTROLLER_ST: 0b001,
        M_TRAININTEGRITY_ST: 0b10,
        M_SLEEPING_ST: 0b10,
        M_TRACTION_ST: 0b01,
      },
      { M_CAB_ST: 0b011, M_TRAININTEGRITY_ST: 0b01, M_SLEEPING_ST: 0b01 },
    ]);
    expect(unit.got(12)).toMatchObject([{ M_SETSPEED_ST: 0b10 }, { M_SETSPEED_ST: 0b01, V_SETSPEED: 80 }]);
  });

  it('lets dependent inputs follow after their delay, unless they are faulty', async () => {
    const { control, unit } = setUp({
      dependentInputs: { traction: { delay: 2 }, regenerativeBrake: { faulty: true } },
    });
    await control.wait(0.9);
    unit.cutTraction(true);
    unit.output({
      NID_TEST_MESSAGE: 23,
      M_REGENERATIVEBRAKE_CM: 1,
      M_EDDYCURRENTBRAKE_CM: 3,
      M_MAGNETICSHOEBRAKE_CM: 2,
    });
    await control.wait(10);
    expect(unit.got(10).slice(1)).toMatchObject([{ time: 3000, M_TRACTION_ST: 0b10 }]);
    expect(unit.got(20).slice(1)).toMatchObject([
      { time: 1500, M_REGENERATIVEBRAKE_ST: 0b01, M_EDDYCURRENTBRAKE_ST: 0b10, M_MAGNETICSHOEBRAKE_ST: 0b01 },
    ]);
  });

  it('starts the delay of a trigger at its location', async () => {
    const { control, tiu, train } = setUp();
    const armed = tiu.arm({ nonLeading: true }, { at: 99.5, delay: 3 });
    train.setSpeed(36);
    await control.until(armed);
    expect(control.time).toBe(10 + 5 + 3);
  });

  it('names the inputs that there are', async () => {
    await expect(setUp().tiu.set({ desk: 'A' } as never)).rejects.toThrow('has no "desk". It takes cab, direction');
  });
});
