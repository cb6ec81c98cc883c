import { ProblemPage } from "./_ui/problem-page.tsx";

export default function Unauthorized() {
  return <ProblemPage code="unauthenticated" />;
}
