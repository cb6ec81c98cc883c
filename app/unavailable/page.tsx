import { ProblemPage } from "../_ui/problem.tsx";

/** proxy.ts serves this with a 503 in place of any page while the database is down. */
export default function UnavailablePage() {
  return <ProblemPage code="database_unavailable" />;
}
