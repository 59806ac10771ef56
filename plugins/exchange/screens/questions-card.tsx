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
import type { ImportQuestion } from '../views.js';
import { byKey, keysIn, type Picking } from './use-import.js';

const FIRST_SHOWN = 12;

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
  const { section, many, options, assumed } = question;
  const field = { label: question.text, hideLabel: true, resource: section };
  if (many) {
    return (
      <ManyPicker
        {...field}
        filters={{ house }}
        value={keysIn(answer ?? assumed)}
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
  const { id, text, options, assumed, section, numeric } = question;
  const answer = picked.answer[id] || undefined;
  const onAnswer = (given?: string) => pick({ answer: { ...picked.answer, [id]: given } });
  const props = { question, answer, onAnswer };
  const chosen = (answer ?? assumed)?.split(', ') ?? [];

  function toggled(value: string): string {
    if (!question.many || keysIn(value).length === 0) return value;
    const others = chosen.filter((other) => other !== value && keysIn(other).length > 0);
    return (chosen.includes(value) ? others : [...others, value]).join(', ');
  }

  return (
    <div className="import-question" role="group" aria-label={text}>
      <p>
        {text} {(answer ?? assumed) === undefined && <Badge tone="danger">Needs an answer</Badge>}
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
          </Button>
        ))}
        {numeric && <TypedCost {...props} />}
        {section && <OtherRow {...props} house={picked.house} />}
      </div>
    </div>
  );
}

export function QuestionsCard({
  questions,
  ...picking
}: { questions: ImportQuestion[] } & Picking) {
  const [shown, setShown] = useState(FIRST_SHOWN);
  if (questions.length === 0) return null;
  const more = questions.length - shown;
  return (
    <Card title="Questions" description="An answer holds for every row that it concerns.">
      {questions.slice(0, shown).map((question) => (
        <Asked key={question.id} question={question} {...picking} />
      ))}
      {more > 0 && (
        <div className="row">
          <Button onClick={() => setShown(shown * 3)}>
            Show more ({counted(more, 'question')} left)
          </Button>
        </div>
      )}
    </Card>
  );
}
