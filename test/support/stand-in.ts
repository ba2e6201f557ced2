// A script in the place of a person. It has what a person has: the page with the prompts, and the DMI's page.
import type { Locator, Page } from '@playwright/test';

export const STAND_IN = 'Scripted stand-in (not a person)';

const textsOf = (dmi: Page, selector: string) => dmi.locator(selector).allInnerTexts();
const symbolsOn = (dmi: Page) => textsOf(dmi, '[data-dmi=symbols] > *');
const say = (card: Locator, name: string) => card.getByRole('button', { name, exact: true }).click({ timeout: 3000 });

async function give(text: string, dmi: Page) {
  const [, button] = /^Press "(.+)"$/.exec(text) ?? [];
  const [, values] = /^In the .+ window, enter (.+)$/.exec(text) ?? [];
  for (const pair of values?.split('; ') ?? []) {
    const [label = '', value = ''] = pair.split(' = ');
    const field = dmi.locator('label', { has: dmi.getByText(label, { exact: true }) }).locator('input, select');
    await (label === 'Level' ? field.selectOption(value) : field.fill(value));
  }
  const name = button ?? (values ? 'Enter' : text.startsWith('Acknowledge') ? text : 'Yes');
  await dmi.getByRole('button', { name, exact: true }).click();
}

async function describe(card: Locator, dmi: Page) {
  const [[window], [request], symbols, buttons] = await Promise.all([
    textsOf(dmi, '[data-dmi=window]'),
    textsOf(dmi, '[data-dmi=acknowledgement]'),
    symbolsOn(dmi),
    textsOf(dmi, '[data-dmi=buttons] :enabled'),
  ]);
  const choose = (name: string, label: string | undefined) =>
    card.locator(`[name=${name}]`).selectOption({ label: label || 'none' }, { timeout: 3000 });
  await choose('window', window);
  await choose(
    'level',
    symbols.find((symbol) => /^L(\d|NTC)$/.test(symbol)),
  );
  await choose(
    'mode',
    symbols.find((symbol) => /^[A-Z]{2}$/.test(symbol)),
  );
  await choose('acknowledgement', request);
  await card.locator('[type=checkbox]').evaluateAll((boxes: { value: string; checked: boolean }[], enabled) => {
    for (const box of boxes) box.checked = enabled.includes(box.value);
  }, buttons);
  await say(card, 'That is what it shows');
}

/** It understands checks of the mode symbol only, and judges by the modes that it saw while it was told to watch. */
function verdictOn(text: string, seen: Set<string>) {
  const [, not, mode = ''] = /DMI (does not )?shows? mode (\w+),/.exec(text) ?? [];
  return !mode ? 'Cannot tell' : seen.has(mode) === !not ? 'Yes' : 'No';
}

/** Answers the prompts until `over` settles. Gives their texts. */
export async function standIn(prompts: Page, dmi: Page, over: Promise<unknown>) {
  let going = true;
  void over.finally(() => (going = false));
  await prompts.getByLabel('Your name').fill(STAND_IN);
  const asked = new Map<string, string>();
  const seen = new Set<string>();
  while (going) {
    const cards = await prompts
      .locator('.prompt')
      .evaluateAll((all: { className: string; innerText: string; dataset: Record<string, string> }[]) =>
        all.map(({ className, dataset, innerText }) => ({
          className,
          innerText,
          id: dataset.prompt!,
          kind: dataset.kind,
        })),
      );
    if (cards.some(({ kind }) => kind === 'check')) for (const symbol of await symbolsOn(dmi)) seen.add(symbol);
    else seen.clear();
    const due = cards.find(({ className, id }) => className.includes('due') && !asked.has(id));
    if (!due) {
      await prompts.waitForTimeout(100);
      continue;
    }
    const card = prompts.locator(`[data-prompt="${due.id}"]`);
    const text = due.innerText.split(/\n+/)[1]!;
    if (due.kind === 'input') await give(text, dmi);
    const answer =
      due.kind === 'look' ? describe(card, dmi) : say(card, due.kind === 'input' ? 'Done' : verdictOn(text, seen));
    // A look is taken back when the lab no longer needs it.
    await answer.then(
      () => asked.set(due.id, text),
      (error: Error) => (due.kind === 'look' ? undefined : Promise.reject(error)),
    );
  }
  return [...asked.values()];
}
