enable: [rawerorr]
