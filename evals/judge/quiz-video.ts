import { z } from 'zod';
import type { Model } from '../../agents/models/model.ts';
import type { Quiz } from '../../formats/judgement.ts';
import type { Run } from '../../formats/progress.ts';
import { hashData } from '../../pipeline/files/hash.ts';
import { askForJson, NoJudgementError } from './ask-for-json.ts';
import type { Exhibit } from './exhibit.ts';

const LETTERS = ['A', 'B', 'C', 'D'] as const;

const text = z.string().trim().min(1);
const questionSchema = z
  .object({ question: text, right: text, wrong: z.array(text).length(LETTERS.length - 1) })
  .refine(({ right, wrong }) => new Set([right, ...wrong]).size === LETTERS.length, {
    message: 'expected four different answers',
  });
const writtenSchema = z.object({ questions: z.array(questionSchema).min(1).max(10) });

/** Models favour some places for the right answer, so a hash sets the order. It is the same on every run. */
function shuffled({ question, right, wrong }: z.infer<typeof questionSchema>) {
  const rank = (choice: string) => hashData([question, choice]);
  const choices = [right, ...wrong].sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  return { question, choices, answer: choices.indexOf(right) };
}

/** A quiz written from the transcript alone, then taken from the pictures alone, and again with no video. */
export async function quizVideo(model: Model, exhibit: Exhibit, run: Run): Promise<Quiz> {
  const transcript = exhibit.frames.flatMap(({ words }) => words || []).join(' ');
  if (!transcript) throw new NoJudgementError('no-judgement', 'The video has no narration to write a quiz from.');
  const written = await askForJson(
    model,
    { label: 'judge-quiz', prompt: 'judge-quiz', fields: { transcript }, schema: writtenSchema },
    run,
  );
  const asked = written.questions.map(shuffled);
  const paper = asked.map(({ question, choices }, index) =>
    [`${index + 1}. ${question}`, ...choices.map((choice, place) => `   ${LETTERS[place]}. ${choice}`)].join('\n'),
  );
  const schema = z.object({ answers: z.array(z.enum(LETTERS)).length(asked.length) });
  const sit = async (label: string, shown?: Exhibit) => {
    const fields = { frames: shown !== undefined, questions: paper };
    const { answers } = await askForJson(
      model,
      { label, prompt: 'judge-answers', fields, schema, exhibit: shown },
      run,
    );
    return answers.map((letter) => LETTERS.indexOf(letter));
  };

  const sittings = [sit('judge-answers-pictures', exhibit), sit('judge-answers-no-video')] as const;
  // Both must end first, so that `files` writes both requests, and no paid call is left running.
  await Promise.allSettled(sittings);
  const [seeing, blind] = await Promise.all(sittings);
  const questions = asked.map((one, at) => ({ ...one, fromPictures: seeing[at] ?? 0, withoutVideo: blind[at] ?? 0 }));
  return {
    questions,
    rightFromPictures: questions.filter(({ answer, fromPictures }) => answer === fromPictures).length,
    rightWithoutVideo: questions.filter(({ answer, withoutVideo }) => answer === withoutVideo).length,
  };
}
