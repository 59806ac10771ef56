import { useRef } from 'react';
import { LOGOUT } from '../../addresses.js';
import { Button } from '../../screens/index.js';
import { Enrolment } from './enrolment.js';

/** The only screen of a user whose role requires a second factor that they do not have. */
export function RequiredEnrolment() {
  const signOut = useRef<HTMLFormElement>(null);
  const leave = <Button onClick={() => signOut.current?.submit()}>Sign out</Button>;
  return (
    <main className="sign-in">
      <h1 className="brand">Musterbook</h1>
      <section className="card card-body stack wide">
        <h2>Your role needs a second factor</h2>
        {/* Once nothing is owed, the server sends this address on to the page that was wanted. */}
        <Enrolment leave={leave} onDone={() => location.reload()} />
      </section>
      <form ref={signOut} method="post" action={LOGOUT} hidden />
    </main>
  );
}
