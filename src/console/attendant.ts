import type { Facility, UnitLink } from '../lab';
import { messageOf } from '../lab/halt';
import type { RecordWriter } from '../record';
import { actByHand } from './actions';
import { Follower } from './follower';
import { callConsole, type Line } from './line';
import { paced } from './pace';
import type { Live, Order, Report } from './protocol';

const REPORT_MS = 100;

interface Running {
  facility: Facility;
  writer: RecordWriter;
}

/** The console's end inside a test: it reports the run as it goes, and carries out orders. */
export class Attendant {
  readonly link: UnitLink;
  private pace = 1;

  private constructor(
    private readonly line: Line<Order, Report>,
    link: UnitLink,
  ) {
    this.link = paced(link, () => this.pace);
  }

  static async call(address: string, link: UnitLink): Promise<Attendant> {
    return new Attendant(await callConsole(address), link);
  }

  /** Gives the function that ends this. */
  attend(run: Running): () => void {
    const follower = new Follower(run.writer.record);
    const report = (): void => this.line.send({ messages: follower.advance(), live: this.liveOf(run, follower) });
    const timer = setInterval(report, REPORT_MS);
    void this.serve(run);
    return () => {
      clearInterval(timer);
      report();
      this.line.end();
    };
  }

  private async serve(run: Running): Promise<void> {
    for await (const order of this.line.incoming) {
      try {
        this.obey(run, order);
        this.line.send({ reply: null });
      } catch (error) {
        this.line.send({ reply: messageOf(error) });
      }
    }
    if (!run.writer.record.complete) run.facility.halt('aborted', 'The console has gone.');
  }

  private obey({ facility, writer }: Running, order: Order): void {
    if (order.do === 'pace') return void (this.pace = order.pace);
    if (writer.record.complete) throw new Error('The run has ended.');
    if (order.do === 'stop')
      return void facility.halt('aborted', `Stopped at the console${order.name && ` by ${order.name}`}.`);
    if (order.do === 'answer') return this.link.desk?.person?.answer(order);
    if (facility.timeMs === 0) throw new Error('The simulation has not started yet.');
    actByHand(facility, writer, order, order.name);
  }

  private liveOf({ facility, writer }: Running, { display, powered, failed, commands }: Follower): Live {
    const { train, tiu } = facility;
    const person = this.link.desk?.person;
    const step = writer.record.steps.at(-1);
    return {
      time: facility.timeMs / 1000,
      speed: train.speed,
      location: train.location,
      step: [step?.number, step?.title].filter(Boolean).join('. '),
      powered,
      failed,
      paced: !this.link.pacer,
      inputs: { ...tiu.inputs, dataEntry: train.parameters.dataEntry },
      commands: [...commands],
      trainData: train.data,
      display: person ? undefined : display,
      prompts: person?.prompts() ?? [],
    };
  }
}
