import { ProblemPage } from "./_ui/problem-page.tsx";

export default function Forbidden() {
  return <ProblemPage code="forbidden" />;
}
