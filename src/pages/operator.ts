import type { Answer, Prompt } from '../web/prompts.js';
import { connect, nameField } from './connection.js';
import { el, labelled, panel } from './dom.js';
import { promptList } from './parts/prompts.js';

const name = nameField();
const prompts = promptList((prompt, says) => send({ prompt, name: name.value, says }));
const { status, send } = connect<Prompt[], Answer>((news) => prompts.show(news), 'Waiting for the next run');
document.body.append(
  el('header', {}, el('h1', {}, 'ETCS operator'), status, labelled('Your name', name)),
  panel('Prompts', prompts.element),
);
