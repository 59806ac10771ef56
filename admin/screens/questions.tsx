import { useCallback, useId, useState, type ReactNode } from 'react';
import type { Question, QuestionOption } from '../views.js';
import { Button } from './button.js';
import { Dialog } from './dialog.js';
import { AskContext, type Ask } from './use-submit.js';
import './questions.css';

interface Asked extends Question {
  answer: (option?: QuestionOption) => void;
}

/** Puts the server's questions over whatever is open, so that no form is left to answer one. */
export function Questions({ children }: { children: ReactNode }) {
  const [waiting, setWaiting] = useState<readonly Asked[]>([]);
  const ask = useCallback<Ask>(
    (question) =>
      new Promise((resolve) => {
        const answer: Asked['answer'] = (option) => {
          setWaiting((all) => all.filter((one) => one.answer !== answer));
          resolve(option);
        };
        setWaiting((all) => [...all, { ...question, answer }]);
      }),
    [],
  );
  return (
    <AskContext.Provider value={ask}>
      {children}
      {waiting[0] && <QuestionDialog {...waiting[0]} />}
    </AskContext.Provider>
  );
}

function QuestionDialog({ title, text, options, answer }: Asked) {
  const id = useId();
  return (
    <Dialog title={title} onClose={() => answer()}>
      <p>{text}</p>
      <div className="question-options">
        {options.map((option, index) => (
          <button
            key={index}
            type="button"
            aria-labelledby={`${id}-${index}`}
            aria-describedby={`${id}-${index}-hint`}
            onClick={() => answer(option)}
          >
            <strong id={`${id}-${index}`}>{option.label}</strong>
            <span id={`${id}-${index}-hint`} className="muted small">
              {option.hint}
            </span>
          </button>
        ))}
      </div>
      <div className="row end">
        <Button onClick={() => answer()}>Go back</Button>
      </div>
    </Dialog>
  );
}
