import './review.css';
import { Route, Routes } from 'react-router';
import { NotFound } from '../../shell/dead-ends.tsx';
import { ApprovedList, Queue, ReviewLists } from './lists.tsx';
import { VersionPage } from './version-page.tsx';

export default function Review() {
  return (
    <Routes>
      <Route element={<ReviewLists />}>
        <Route index element={<Queue />} />
        <Route path="approved" element={<ApprovedList />} />
      </Route>
      <Route path=":owner/:name/:version" element={<VersionPage />} />
      <Route path="*" element={<NotFound />} />
    </Routes>
  );
}
