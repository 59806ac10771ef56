import { useState } from 'react';
import {
  Badge,
  Button,
  Card,
  counted,
  ManyPicker,
  Picker,
  TextField,
} from '../../../admin/screens/index.js';
import { isGuess, isOpen, type ImportQuestion } from '../views.js';
import { Unfold } from './unfold.js';
import { byKey, keysIn, type Picking } from './use-import.js';

const FIRST_SHOWN = 12;
/** More than these start folded. */
const GUESSES_UNFOLDED = 4;

interface AnswerProps {
  question: ImportQuestion;
  answer?: string;
  onAnswer: (answer?: string) => void;
}

function TypedCost({ question, answer = '', onAnswer }: AnswerProps) {
  const [typed, setTyped] = useState(
    question.options.some(({ value }) => value === answer) ? '' : answer,
  );
  return (
    <form
      className="row"
      onSubmit={(event) => {
        event.preventDefault();
        onAnswer(typed.trim());
      }}
    >
      <TextField
        label="Another cost"
        placeholder="Another cost"
        hideLabel
        value={typed}
        onChange={setTyped}
      />
      {typed.trim() && typed.trim() !== answer && (
        <Button type="submit" small>
          Use it
        </Button>
      )}
    </form>
  );
}

function OtherRow({ question, answer, onAnswer, house }: AnswerProps & { house: string | null }) {
  const { section, many, options } = question;
  const field = { label: question.text, hideLabel: true, resource: section };
  if (many) {
    return (
      <ManyPicker
        {...field}
        filters={{ house }}
        value={keysIn(answer)}
        onChange={(keys) => onAnswer(keys.map(byKey).join(', '))}
      />
    );
  }
  const isOffered = options.some(({ value }) => value === answer);
  return (
    <Picker
      {...field}
      placeholder="Another…"
      value={isOffered ? null : (keysIn(answer)[0] ?? null)}
      onChange={(key) => onAnswer(key ? byKey(key) : undefined)}
    />
  );
}

function Asked({ question, picked, pick }: { question: ImportQuestion } & Picking) {
  const { id, text, options, assumed, suggested, section, numeric, rows = 1 } = question;
  // What is merely assumed of an open question must not look like the user's answer.
  const standing = isGuess(question) ? assumed : picked.acceptSuggestions ? suggested : undefined;
  const answer = picked.answer[id] || standing;
  const onAnswer = (given?: string) => pick({ answer: { ...picked.answer, [id]: given } });
  const props = { question, answer, onAnswer };
  const chosen = answer?.split(', ') ?? [];

  function toggled(value: string): string {
    if (!question.many || keysIn(value).length === 0) return value;
    const others = chosen.filter((other) => other !== value && keysIn(other).length > 0);
    return (chosen.includes(value) ? others : [...others, value]).join(', ');
  }

  return (
    <div className="import-question" role="group" aria-label={text}>
      <p>
        {text} {rows > 1 && <span className="muted small">{counted(rows, 'row')}</span>}{' '}
        {answer === undefined && <Badge tone="warning">Needs an answer</Badge>}
      </p>
      <div className="row">
        {options.map(({ value, label }) => (
          <Button
            key={value}
            small
            aria-pressed={chosen.includes(value)}
            onClick={() => onAnswer(toggled(value))}
          >
            {label}
            {value === suggested && <span className="import-suggested">suggested</span>}
          </Button>
        ))}
        {numeric && <TypedCost {...props} />}
        {section && <OtherRow {...props} house={picked.house} />}
      </div>
    </div>
  );
}

type ListProps = { questions: ImportQuestion[] } & Picking;

function QuestionList({ questions, ...picking }: ListProps) {
  const [shown, setShown] = useState(FIRST_SHOWN);
  const more = questions.length - shown;
  return (
    <>
      {questions.slice(0, shown).map((question) => (
        <Asked key={question.id} question={question} {...picking} />
      ))}
      {more > 0 && (
        <div className="row">
          <Button onClick={() => setShown(shown * 3)}>
            Show more ({more.toLocaleString('en')} left)
          </Button>
        </div>
      )}
    </>
  );
}

export function AcceptSuggestions({ questions, pick }: ListProps) {
  if (!questions.some((one) => isOpen(one) && one.suggested !== undefined)) return null;
  return <Button onClick={() => pick({ acceptSuggestions: true })}>Accept all suggestions</Button>;
}

export function QuestionsCard({ questions: all, ...picking }: ListProps) {
  const questions = all.filter((question) => !isGuess(question));
  if (questions.length === 0) return null;
  const open = questions.filter(isOpen).length;
  const takeBack = picking.picked.acceptSuggestions && (
    <Button onClick={() => picking.pick({ acceptSuggestions: false })}>
      Take the suggestions back
    </Button>
  );
  return (
    <Card
      title={open > 0 ? counted(open, 'open question') : 'Questions, all answered'}
      description="An answer holds for every row that it concerns."
      buttons={takeBack}
    >
      <QuestionList questions={questions} {...picking} />
    </Card>
  );
}

export function GuessesCard({ questions, ...picking }: ListProps) {
  const guesses = questions.filter(isGuess);
  const [isUnfolded, setUnfolded] = useState(guesses.length <= GUESSES_UNFOLDED);
  if (guesses.length === 0) return null;
  return (
    <Card
      title={counted(guesses.length, 'guess', 'guesses')}
      description="The files do not say these things. No guess changes an existing price, and each can be corrected."
      buttons={<Unfold what="guesses" isUnfolded={isUnfolded} onChange={setUnfolded} />}
    >
      {isUnfolded && <QuestionList questions={guesses} {...picking} />}
    </Card>
  );
}
