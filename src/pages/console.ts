import type { Command, News } from '../console/protocol.js';
import { DARK_DISPLAY } from '../language/dmi.js';
import { connect, nameField } from './connection.js';
import { el, labelled, panel } from './dom.js';
import { dmiScreen } from './parts/dmi-screen.js';
import { messagePanel } from './parts/message-panel.js';
import { promptList } from './parts/prompts.js';
import { scenarioPanel } from './parts/scenario-panel.js';
import type { Send } from './parts/send.js';
import { tiuPanel } from './parts/tiu-panel.js';
import { trainDataPanel, trainPanel } from './parts/train-panels.js';

const name = nameField();
const send: Send = (command) => connection.send({ ...command, name: name.value });

const bench = el('span');
const scenarios = scenarioPanel(send);
const panels = [trainPanel(send), tiuPanel(send), trainDataPanel(send)];
const controls = el('fieldset', { class: 'controls', disabled: '' }, ...panels.map(({ element }) => element));
const screen = dmiScreen((input) => send({ do: 'dmi', input }));
const prompts = promptList((prompt, says) => send({ do: 'answer', prompt, says }));
const operator = panel('Prompts', prompts.element);
const messages = messagePanel();
for (const { element } of [scenarios, messages]) element.classList.add('wide');

const state: Required<Pick<News, 'progress' | 'pace' | 'live'>> = {
  progress: { state: 'listing' },
  pace: 1,
  live: null,
};

function receive(news: News): void {
  const { progress, pace, live } = Object.assign(state, news);
  if (news.bench) bench.textContent = news.bench;
  if (news.scenarios) scenarios.list(news.scenarios);
  if (news.messages) messages.add(news.messages, news.fresh ?? false);
  scenarios.show(progress, pace, live);
  controls.disabled = progress.state !== 'running' || !live;
  operator.hidden = !live || live.display !== undefined;
  screen.element.hidden = !operator.hidden;
  screen.show(live?.display ?? DARK_DISPLAY, live?.trainData);
  prompts.show(controls.disabled ? [] : (live?.prompts ?? []));
  if (live) for (const each of panels) each.show(live);
}

const connection = connect<News, Command>(receive, '"etcs console" is not running');
receive({});
document.body.append(
  el('header', {}, el('h1', {}, 'ETCS console'), bench, connection.status, labelled('Your name', name)),
  el('main', {}, scenarios.element, screen.element, operator, controls, messages.element),
);
