import { describe, expect, test } from 'vitest';
import { Vocabulary } from '../spellings';
import { chart, legend, MRSP, TRAIN } from '../testing/charts';
import { speedProfileOf } from './speed-profile';

const read = (svg: string, trainSpeed: string[] = []) =>
  speedProfileOf('a.svg', Buffer.from(svg), new Vocabulary({ captions: { trainSpeed } }));

// prettier-ignore
const PROFILE = [[0, 0], [100, 40], [700, 40], [800, 0], [750, -10], [700, 0]].map(([distance, speed]) => ({ distance, speed }));
const CURVE = '<polyline stroke="green" points="50,80 500,90"/>';

describe('the speed profile of a chart', () => {
  test.each([
    ['by its legend', chart(MRSP + CURVE + TRAIN + legend('MRSP', 'red', 60) + legend('Train speed', 'blue', 80))],
    ['by its id', chart(`${MRSP}${CURVE}<g id="train-speed">${TRAIN}</g>`)],
    ['by being the line that slopes', chart(MRSP + TRAIN)],
    ['without a grid', chart(MRSP + TRAIN, { grid: false })],
    [
      'as a relative path in a transformed group',
      chart(
        '<g transform="translate(50,350) scale(.5 -5)" style="stroke: blue"><path d="m0 0l100 40h600l100-40-50-10L700 0"/></g>',
      ),
    ],
    [
      'with its reverse move as a series of its own, drawn from left to right',
      chart(
        '<polyline stroke="blue" points="50,350 100,150 400,150 450,350"/><polyline stroke="pink" points="400,350 425,400 450,350"/>' +
          legend('Train speed', 'blue', 60) +
          legend('Reverse speed', 'pink', 80),
      ),
    ],
  ])('is found %s', async (_, svg) => {
    expect(await read(svg)).toEqual(PROFILE);
  });

  test('is not guessed among two lines, but a project may name it', async () => {
    const svg = chart(CURVE + TRAIN + legend('Zug', 'blue', 80));
    await expect(read(svg)).rejects.toThrow("can be told to be the train's speed");
    expect(await read(svg, ['Zug'])).toEqual(PROFILE);
  });

  test('follows the unit of its axis', async () => {
    expect((await read(chart(`${TRAIN}<text>Speed [m/s]</text>`)))[1]).toEqual({ distance: 100, speed: 144 });
  });

  test('is refused if an axis is uneven, or the line has a gap', async () => {
    await expect(read(chart(TRAIN).replace('>750<', '>600<'))).rejects.toThrow('no evenly numbered axis for distance');
    await expect(read(chart('<path stroke="blue" d="M50 350L100 150M300 150L450 350"/>'))).rejects.toThrow(
      'do not join up',
    );
  });
});
