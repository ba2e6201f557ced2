import type { Facility } from '../lab';
import { messageOf } from '../lab/halt';
import { carried, titleOf } from '../lab/lsc/carriage';
import { dataEntryMessage, trainDataMessage } from '../lab/tds';
import { checkChange } from '../lab/tis/inputs';
import { changedTrain } from '../lab/train-parameters';
import { encodeTestMessage, type TestMessage } from '../language';
import type { BenchFacts, RecordWriter } from '../record';
import type { Action } from './protocol';

function checkMessage(message: TestMessage, bench: BenchFacts): void {
  encodeTestMessage(message);
  if (!carried(message, bench)) throw new Error(`No link of this bench carries ${titleOf(message)}.`);
}

/** Declares an action's stimulus. A slip of the hand is refused here, where the lab would halt the run for it. */
function begin(facility: Facility, action: Action): Promise<void> | void {
  const { control, train, tiu, byHand, bench } = facility;
  switch (action.do) {
    case 'power':
      return action.on ? control.powerOn() : control.powerOff();
    case 'failure':
      return control.failSystem(action.on);
    case 'speed':
      return train.setSpeed(action.speed, { direction: action.direction });
    case 'tiu':
      checkChange(action.change);
      return tiu.set(action.change);
    case 'data entry':
      checkMessage(dataEntryMessage(action.type), bench);
      return byHand.setDataEntry(action.type);
    case 'train data':
      checkMessage(trainDataMessage(changedTrain(train.parameters, action.data)), bench);
      return control.sendTrainData(action.data);
    case 'dmi':
      if (bench.link?.drivers.DMI === 'operator') throw new Error("On this bench the operator works the unit's DMI.");
      return byHand.touch(action.input);
  }
}

/** Does what a person asks, and says so in the record. The run is then no longer the sequence's, so it cannot pass. */
export function actByHand(facility: Facility, writer: RecordWriter, action: Action, name: string): void {
  if (facility.halted) throw new Error('The run has ended.');
  const { stimuli } = writer.record;
  const before = stimuli.length;
  begin(facility, action)?.catch(
    (error: unknown) => writer.record.complete || facility.halt('error', messageOf(error)),
  );
  for (const { step, description } of stimuli.slice(before))
    writer.remark({ step, kind: 'not-judged', text: `${name} did this by hand, at the console: ${description}` });
  const names = new Set([...(writer.record.run.operator?.split(', ') ?? []), ...name.split(', ')]);
  writer.update({ operator: [...names].join(', ') });
}
